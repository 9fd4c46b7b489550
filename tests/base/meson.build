foreach name : ['base', 'pool', 'strings']
  test(
    name,
    executable('test_' + name, 'test_' + name + '.c', dependencies: [rastrum_internal_dep, cmocka]),
    suite: 'base',
  )
endforeach
