library_sources += files(
  'casters.c',
  'lamps.c',
  'layers.c',
  'shadows.c',
  'sun.c',
)

stage_sources += files(
  'filter.c',
  'lookup.c',
  'soft.c',
  'write.c',
)
