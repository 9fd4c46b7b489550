library_sources += files(
  'material.c',
)
