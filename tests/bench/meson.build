test(
  'statistics',
  executable(
    'test_statistics',
    'test_statistics.c',
    '../../src/cli/bench/statistics.c',
    dependencies: [rastrum_internal_dep, cmocka],
  ),
  suite: 'bench',
)

test('bench', python, args: files('test_bench.py'), kwargs: program_test, suite: 'bench')
