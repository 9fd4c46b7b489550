library_sources += files(
  'encoding.c',
  'error.c',
  'exact_math.c',
  'image.c',
  'input_file.c',
  'matrix.c',
  'memory.c',
  'number.c',
  'output_file.c',
  'pool.c',
  'text_file.c',
  'version.c',
)
