library_sources += files(
  'lighting.c',
  'surface.c',
)

stage_sources += files(
  'attributes.c',
  'background.c',
  'inspect.c',
  'paint.c',
  'shade.c',
)
