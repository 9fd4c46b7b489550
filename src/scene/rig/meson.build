library_sources += files(
  'clip.c',
)
