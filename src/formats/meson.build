library_sources += files(
  'file_kind.c',
  'load.c',
  'loader.c',
  'readers.c',
  'statement.c',
)

subdir('find')
subdir('image')
subdir('textures')
subdir('mtl')
subdir('obj')
subdir('gltf')
subdir('scene')
