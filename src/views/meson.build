library_sources += files(
  'anaglyph.c',
  'cube.c',
  'frame.c',
  'render.c',
  'resample.c',
)
