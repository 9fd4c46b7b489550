program_dependencies += dependency('jansson')

program_sources += files(
  'arguments.c',
  'command.c',
  'frame_pattern.c',
  'info.c',
  'json.c',
  'messages.c',
  'trace.c',
)

subdir('view')
subdir('render')
subdir('bench')
subdir('check')
subdir('help')

rastrum = executable(
  'rastrum',
  'main.c',
  option_sources,
  program_sources,
  c_args: program_arguments,
  dependencies: [rastrum_internal_dep, builtin_dep, program_dependencies],
  install: true,
)

subdir('manual')
