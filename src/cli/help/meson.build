program_sources += files(
  'completion.c',
  'help.c',
  'manual.c',
)
