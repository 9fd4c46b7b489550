library_sources += files(
  'mesh.c',
)

subdir('faces')
subdir('clusters')
