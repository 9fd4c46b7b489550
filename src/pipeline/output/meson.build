stage_sources += files(
  'outputs.c',
  'resolve.c',
)
