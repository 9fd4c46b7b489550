library_sources += files(
  'ply.c',
  'ply_faces.c',
  'ply_header.c',
  'ply_rows.c',
  'ply_vertices.c',
)
