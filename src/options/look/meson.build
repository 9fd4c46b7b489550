option_sources += files(
  'lights.c',
  'look.c',
)
