library_sources += files(
  'layout.c',
  'ray.c',
)
