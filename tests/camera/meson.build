camera_support = static_library(
  'camera_support',
  'support.c',
  dependencies: [rastrum_internal_dep, cmocka],
)

foreach name : ['projection', 'placement', 'framing', 'path', 'views', 'bend', 'inside']
  test(
    'camera ' + name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: camera_support,
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'camera',
    timeout: 300,
  )
endforeach

test(
  'camera print',
  executable(
    'test_print',
    'test_print.c',
    link_with: camera_support,
    dependencies: [program_dep, cmocka],
  ),
  suite: 'camera',
)

test('camera options', python, args: files('test_options.py'), kwargs: program_test, suite: 'camera')
