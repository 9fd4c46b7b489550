library_sources += files(
  'normals.c',
  'point_tree.c',
  'triangulate.c',
)
