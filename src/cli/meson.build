program_dependencies += dependency('jansson')

program_sources += files(
  'command.c',
  'option_table.c',
)

# The camera options and trace

# bench

# check and diff

# info

rastrum = executable(
  'rastrum',
  program_sources,
  c_args: program_arguments,
  dependencies: [rastrum_internal_dep, program_dependencies],
  install: true,
)
