library_sources += files(
  'animation.c',
  'inspect.c',
  'node.c',
  'notes.c',
  'scene.c',
)

subdir('texture')
subdir('material')
subdir('layout')
