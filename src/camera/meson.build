library_sources += files(
  'check.c',
  'coordinates.c',
  'depth_range.c',
  'framing.c',
  'lens.c',
  'named_views.c',
  'path.c',
  'path_file.c',
  'placement.c',
  'pose.c',
  'shot.c',
  'sphere.c',
)
