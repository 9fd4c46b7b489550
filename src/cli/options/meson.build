program_sources += files(
  'camera_values.c',
  'lights.c',
  'options.c',
  'table.c',
  'values.c',
)
