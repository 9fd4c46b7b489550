stage_sources += files(
  'clip.c',
  'clusters.c',
  'geometry.c',
  'vertex.c',
)
