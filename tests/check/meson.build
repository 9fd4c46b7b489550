test(
  'compare',
  executable('test_compare', 'test_compare.c', dependencies: [rastrum_internal_dep, cmocka]),
  suite: 'check',
)

foreach name : ['check', 'diff', 'report', 'browser', 'trust', 'update_safety']
  test(name, python, args: files('test_' + name + '.py'), kwargs: program_test, suite: 'check')
endforeach
