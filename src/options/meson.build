option_sources += files(
  'listener.c',
  'options.c',
  'suggestion.c',
  'table.c',
  'text.c',
  'values.c',
)

subdir('camera')
subdir('look')
subdir('job')
subdir('verdict')

# For every front end: the command line, the window and Python.
options_dep = declare_dependency(
  link_with: static_library(
    'options',
    option_sources,
    dependencies: [rastrum_internal_dep, builtin_dep],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  dependencies: [rastrum_internal_dep, builtin_dep],
)
