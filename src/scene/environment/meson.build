library_sources += files(
  'built_in.c',
  'environment.c',
  'prefilter.c',
)
