stage_sources += files(
  'background.c',
  'cutout.c',
  'interpolate.c',
  'phong.c',
  'planes.c',
  'sample.c',
  'shade_visible.c',
  'transparency.c',
  'visible.c',
)
