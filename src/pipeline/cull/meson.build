library_sources += files(
  'tables.c',
)

stage_sources += files(
  'bin.c',
  'frustum.c',
)
