canvas = static_library(
  'canvas',
  files('canvas.c', 'random_scene.c'),
  dependencies: [rastrum_internal_dep, cmocka],
)

foreach name : ['clusters', 'draws', 'light', 'memory', 'raster', 'same_pixels', 'sections', 'shadows', 'surfaces', 'textures']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: canvas,
      link_args: name == 'memory' ? failing_allocations : [],
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'pipeline',
    timeout: 300,
  )
endforeach
