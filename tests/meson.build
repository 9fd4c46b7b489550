cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found()
  subdir_done()
endif

subdir('base')
subdir('camera')
subdir('scene')
subdir('formats')
subdir('pipeline')
subdir('cli')
subdir('check')
subdir('bench')
subdir('viewer')
