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

# All but main(), for the tests and tools that use parts of it.
program_dep = declare_dependency(
  link_with: static_library(
    'program',
    program_sources,
    c_args: program_arguments,
    dependencies: [options_dep, program_dependencies],
  ),
  dependencies: [options_dep, program_dependencies],
)

rastrum = executable('rastrum', 'main.c', dependencies: program_dep, install: true)

subdir('manual')
