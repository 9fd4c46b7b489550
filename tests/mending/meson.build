foreach name : ['faces', 'dialects', 'mipmaps']
  test(name, python, args: files('test_' + name + '.py'), kwargs: program_test, suite: 'mending')
endforeach
