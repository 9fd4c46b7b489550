option_sources += files(
  'camera_conflicts.c',
  'camera_notes.c',
  'camera_options.c',
  'camera_plan.c',
  'camera_print.c',
  'camera_values.c',
)
