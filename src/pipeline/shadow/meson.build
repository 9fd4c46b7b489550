library_sources += files(
  'shadow_casters.c',
  'shadow_map.c',
)

stage_sources += files(
  'lookup.c',
)
