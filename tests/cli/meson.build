foreach name : ['output_file', 'png']
  unit_test = executable(
    'test_' + name,
    'test_' + name + '.c',
    dependencies: [rastrum_internal_dep, cmocka, dependency('stb')],
  )
  test(name, unit_test, suite: 'cli')
endforeach

foreach name : ['options', 'render']
  test(name, python, args: files('test_' + name + '.py'), kwargs: program_test, suite: 'cli')
endforeach
