option_sources += files(
  'options.c',
  'suggestion.c',
  'table.c',
  'text.c',
  'values.c',
)

subdir('camera')
subdir('look')
subdir('job')
