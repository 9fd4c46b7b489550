library_sources += files(
  'levels.c',
)
