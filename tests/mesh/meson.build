foreach name : ['failures', 'layout', 'levels']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: canvas,
      link_args: name == 'failures' ? failing_allocations : [],
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'mesh',
    timeout: 300,
  )
endforeach
