tests_wanted = get_option('tests').disable_auto_if(meson.is_subproject())
cmocka = dependency('cmocka', required: tests_wanted)
if not cmocka.found()
  subdir_done()
endif

# For end-to-end tests, which import cli/program.py:
#   test(NAME, python, args: files('test_NAME.py'), kwargs: program_test, suite: FOLDER)
python = find_program('/usr/bin/python3', 'python3')
program_test = {
  'depends': rastrum,
  'env': {
    'RASTRUM': rastrum.full_path(),
    'PYTHONPATH': meson.current_source_dir() / 'cli',
    'PYTHONDONTWRITEBYTECODE': '1',
  },
  'timeout': 300,
}

# For the tests that include failing_allocations.h.
failing_allocations = '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=strdup'

subdir('base')
subdir('camera')
subdir('scene')
subdir('formats')
subdir('jpeg')
subdir('pipeline')
subdir('cli')
subdir('check')
subdir('golden')
subdir('bench')
subdir('viewer')
subdir('platform')
subdir('simd')
subdir('mesh')
subdir('gltf')
subdir('readers')
subdir('mending')
subdir('light')
subdir('python')
