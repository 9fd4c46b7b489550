formats_fixture = static_library(
  'formats_fixture',
  files('exercise.c', 'fixture.c'),
  dependencies: [rastrum_internal_dep, cmocka],
)

foreach name : ['large', 'materials', 'normals', 'obj', 'polygons', 'robustness', 'text']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      c_args: '-DSAMPLES="@0@"'.format(meson.current_source_dir() / 'samples'),
      link_with: formats_fixture,
      link_args: name == 'robustness' ? failing_allocations : [],
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'formats',
    timeout: 300,
  )
endforeach

test('info', python, args: files('test_info.py'), kwargs: program_test, suite: 'formats')

if not get_option('fuzzers')
  subdir_done()
endif

foreach reader : ['obj', 'mtl', 'scene', 'stl', 'ply', 'gltf', 'picture']
  fuzzer = executable(
    'fuzz_' + reader,
    files('exercise.c', 'fuzz.c'),
    c_args: '-DFUZZED=READ_' + reader.to_upper(),
    link_args: '-fsanitize=fuzzer',
    dependencies: rastrum_internal_dep,
  )
  test(
    'fuzz_' + reader,
    find_program('fuzz'),
    args: [fuzzer, meson.current_source_dir() / 'samples' / reader, '-seed=1', '-runs=4000'],
    suite: 'formats',
    timeout: 300,
  )
endforeach
