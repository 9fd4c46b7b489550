library_sources += files(
  'dialect.c',
  'mtl.c',
  'mtl_map.c',
  'mtl_material.c',
  'mtl_textures.c',
)
