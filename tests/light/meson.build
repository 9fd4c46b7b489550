foreach name : ['materials', 'occlusion', 'physical']
  test(
    name,
    executable(
      'test_light_' + name,
      'test_' + name + '.c',
      link_with: canvas,
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'light',
    timeout: 300,
  )
endforeach

test('look options', python, args: files('test_look.py'), kwargs: program_test, suite: 'light')
