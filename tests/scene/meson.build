foreach name : ['graph', 'ini', 'ray', 'scene_file']
  program = executable(
    'test_' + name,
    'test_@0@.c'.format(name),
    dependencies: [rastrum_internal_dep, cmocka],
  )
  test(name, program, suite: 'scene')
endforeach

# The examples see only the public headers and the shared library, as a user's program does.
examples = []
foreach name : ['toon', 'mirror']
  examples += executable(
    name,
    '../../docs/examples/@0@.c'.format(name),
    include_directories: public_includes,
    link_with: librastrum.get_shared_lib(),
  )
endforeach

test('examples', python, args: [files('test_examples.py'), examples], kwargs: program_test, suite: 'scene')
test('scenes', python, args: files('test_scenes.py'), kwargs: program_test, suite: 'scene')
