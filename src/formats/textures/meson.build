library_sources += files(
  'bump.c',
  'make_texture.c',
  'texture_batch.c',
)
