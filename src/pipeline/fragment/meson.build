stage_sources += files(
  'interpolate.c',
  'phong.c',
  'planes.c',
  'programmable.c',
  'sample.c',
  'visible.c',
)
