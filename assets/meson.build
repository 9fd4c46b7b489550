subdir('courtyard')

builtin_source = custom_target(
  'builtin.c',
  input: [courtyard_flight, courtyard_files],
  output: 'builtin.c',
  command: [find_program('../tools/embed.py'), '@OUTPUT@', '@INPUT@'],
)

# The built-in scene, for a program that includes "builtin.h".
builtin_dep = declare_dependency(
  link_with: static_library('builtin', builtin_source, include_directories: public_includes),
  include_directories: include_directories('.'),
)
