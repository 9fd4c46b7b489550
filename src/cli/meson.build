program_dependencies += dependency('jansson')

program_sources += files(
  'arguments.c',
  'band_queue.c',
  'command.c',
  'completion.c',
  'frame_files.c',
  'frame_names.c',
  'frame_pattern.c',
  'help.c',
  'job.c',
  'json.c',
  'load.c',
  'look.c',
  'manual.c',
  'messages.c',
  'option_lights.c',
  'option_table.c',
  'option_values.c',
  'options.c',
  'pick.c',
  'render.c',
  'suggestion.c',
  'text.c',
)

# The camera options and trace
program_sources += files(
  'camera_conflicts.c',
  'camera_options.c',
  'camera_plan.c',
  'camera_print.c',
  'camera_values.c',
  'trace.c',
)

# view
program_sources += files('view.c')
if sdl.found()
  program_sources += files('view_host.c')
endif

# bench
subdir('bench')

# check and diff
program_sources += files('check.c', 'diff.c')
subdir('check')

# info
program_sources += files('info.c')

rastrum = executable(
  'rastrum',
  'main.c',
  program_sources,
  c_args: program_arguments,
  dependencies: [rastrum_internal_dep, builtin_dep, program_dependencies],
  install: true,
)

subdir('manual')
