stage_sources += files(
  'cutout.c',
  'depth.c',
  'occlusion.c',
  'overdraw.c',
  'scanline.c',
  'transparency.c',
)
