library_sources += files(
  'decals.c',
  'doubled.c',
  'face_tree.c',
  'mend.c',
  'normals.c',
  'overlaps.c',
  'point_tree.c',
  'suspects.c',
  'triangulate.c',
  'winding.c',
)
