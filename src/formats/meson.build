library_sources += files(
  'byte_stream.c',
  'file_kind.c',
  'load.c',
  'loader.c',
  'pieces.c',
  'readers.c',
  'statement.c',
)

subdir('find')
subdir('image')
subdir('textures')
subdir('mending')
subdir('mtl')
subdir('obj')
subdir('arrays')
subdir('stl')
subdir('ply')
subdir('gltf')
subdir('scene')
