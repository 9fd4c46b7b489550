test(
  'statistics',
  executable(
    'test_statistics',
    'test_statistics.c',
    '../../src/cli/bench/judgement.c',
    '../../src/cli/bench/statistics.c',
    dependencies: [rastrum_internal_dep, cmocka],
  ),
  suite: 'bench',
)

test('bench', python, args: files('test_bench.py'), kwargs: program_test, suite: 'bench')

if is_variable('rastrum_llvmpipe')
  test(
    'llvmpipe',
    python,
    args: files('test_llvmpipe.py'),
    kwargs: program_test + {
      'depends': rastrum_llvmpipe,
      'env': program_test['env'] + {'RASTRUM': rastrum_llvmpipe.full_path()},
    },
    suite: 'bench',
  )
endif
