library_sources += files(
  'bump.c',
  'mtl.c',
  'mtl_map.c',
  'mtl_material.c',
)
