library_sources += files(
  'box_tree.c',
  'mesh.c',
  'parts.c',
  'view.c',
)

subdir('faces')
subdir('clusters')
subdir('levels')
