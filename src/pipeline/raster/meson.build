stage_sources += files(
  'counts.c',
  'edge_masks.c',
  'occlusion.c',
  'rasterizer.c',
  'scanline.c',
  'z_buffer.c',
)
