library_sources += files(
  'anaglyph.c',
  'cube.c',
  'render.c',
  'request.c',
  'resample.c',
)
