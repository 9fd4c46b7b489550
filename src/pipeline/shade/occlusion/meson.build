library_sources += files(
  'density.c',
  'occlusion.c',
  'sweep.c',
)

stage_sources += files(
  'lookup.c',
)
