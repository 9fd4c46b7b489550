library_sources += files(
  'animation.c',
  'inspect.c',
  'node.c',
  'notes.c',
  'placement.c',
  'scene.c',
)

subdir('texture')
subdir('material')
subdir('environment')
subdir('rig')
subdir('layout')
