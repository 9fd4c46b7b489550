test('no display', python, args: files('test_no_display.py'), kwargs: program_test, suite: 'viewer')

if not sdl.found()
  subdir_done()
endif

foreach name : ['drawing', 'lens', 'navigation', 'timing', 'walking']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: viewer_logic,
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'viewer',
  )
endforeach

test('window', python, args: files('test_window.py'), kwargs: program_test, suite: 'viewer')
