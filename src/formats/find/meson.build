library_sources += files(
  'find_file.c',
  'loose_name.c',
)
