foreach name, link_args : {'output_file': [], 'png': ['-Wl,--wrap=malloc,--wrap=calloc']}
  unit_test = executable(
    'test_' + name,
    'test_' + name + '.c',
    dependencies: [rastrum_internal_dep, cmocka, dependency('stb')],
    link_args: link_args,
  )
  test(name, unit_test, suite: 'cli')
endforeach

foreach name : ['options', 'render']
  test(name, python, args: files('test_' + name + '.py'), kwargs: program_test, suite: 'cli')
endforeach
