library_sources += files(
  'bump.c',
  'file_kind.c',
  'find_file.c',
  'load.c',
  'loader.c',
  'loose_name.c',
  'mtl.c',
  'mtl_map.c',
  'mtl_material.c',
  'normals.c',
  'obj.c',
  'obj_chunk.c',
  'obj_colors.c',
  'obj_elements.c',
  'obj_file.c',
  'obj_libraries.c',
  'obj_outline.c',
  'obj_vertices.c',
  'picture.c',
  'point_tree.c',
  'scene_file.c',
  'scene_section.c',
  'statement.c',
  'stb_decoder.c',
  'texture_batch.c',
  'triangulate.c',
)

# Only the header: see stb_decoder.c.
stb = dependency('stb', include_type: 'system')
library_dependencies += stb.partial_dependency(compile_args: true, includes: true)

# Writing PNG. Without ISA-L it works the same, but takes several times as long.
library_sources += files('png_deflate.c', 'png_text.c', 'png_write.c')
library_dependencies += dependency('zlib')
isal = dependency('libisal', required: get_option('isal'))
if isal.found()
  library_dependencies += declare_dependency(compile_args: '-DRST_HAVE_ISAL', dependencies: isal)
endif
