test(
  'base',
  executable('test_base', 'test_base.c', dependencies: [rastrum_internal_dep, cmocka]),
  suite: 'base',
)
