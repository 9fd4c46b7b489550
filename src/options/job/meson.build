option_sources += files(
  'job.c',
  'load.c',
)
