library_sources += files(
  'error.c',
  'exact_math.c',
  'image.c',
  'matrix.c',
  'memory.c',
  'pool.c',
  'version.c',
)
