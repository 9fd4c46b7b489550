library_sources += files(
  'obj.c',
  'obj_chunk.c',
  'obj_colors.c',
  'obj_elements.c',
  'obj_file.c',
  'obj_libraries.c',
  'obj_outline.c',
  'obj_tiles.c',
  'obj_vertices.c',
)
