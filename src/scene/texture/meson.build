library_sources += files(
  'atlas.c',
  'coverage.c',
  'plane.c',
  'survey.c',
  'texture.c',
  'texture_light.c',
)
