option_sources += files(
  'arrange.c',
  'job.c',
  'load.c',
)
