library_sources += files(
  'texture.c',
  'texture_light.c',
)
