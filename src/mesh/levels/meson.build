library_sources += files(
  'collapse.c',
  'grouping.c',
  'levels.c',
  'patch.c',
  'pieces.c',
  'points.c',
  'quadrics.c',
  'split.c',
)
