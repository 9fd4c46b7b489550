library_sources += files(
  'stl.c',
  'stl_binary.c',
  'stl_text.c',
)
