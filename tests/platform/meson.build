foreach name : ['floats', 'fork', 'linux', 'program', 'reserved']
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [rastrum_internal_dep, cmocka]),
    suite: 'platform',
    timeout: 120,
  )
endforeach
