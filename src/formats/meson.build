library_sources += files(
  'loader.c',
)
