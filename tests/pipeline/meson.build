canvas = static_library(
  'canvas',
  files('canvas.c', 'random_scene.c'),
  dependencies: [rastrum_internal_dep, cmocka],
)

foreach name : ['draws', 'light', 'raster', 'same_pixels', 'textures']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: canvas,
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'pipeline',
    timeout: 300,
  )
endforeach
