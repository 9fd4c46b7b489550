library_sources += files(
  'mended_mesh.c',
  'mendings.c',
)
