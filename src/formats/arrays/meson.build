library_sources += files(
  'raw_mesh.c',
  'weld.c',
)
