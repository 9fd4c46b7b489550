test(
  'compare',
  executable('test_compare', 'test_compare.c', dependencies: [rastrum_internal_dep, cmocka]),
  suite: 'check',
)
