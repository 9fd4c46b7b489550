test(
  'json',
  executable(
    'test_json',
    'test_json.c',
    c_args: '-DSAMPLES="@0@"'.format(meson.current_source_dir() / '../formats/samples'),
    link_with: formats_fixture,
    link_args: '-Wl,--wrap=localeconv',
    dependencies: [rastrum_internal_dep, cmocka],
  ),
  suite: 'gltf',
  timeout: 300,
)

# The classes for a library that this build lacks are left out.
foreach name, classes : {
  'animation': [],
  'geometry': [],
  'materials': ['Materials', webp.found() ? 'WebP' : []],
  'refusals': ['Refusals', meshopt.found() ? 'Meshopt' : [], has_draco ? 'Draco' : []],
}
  test(name, python, args: [files('test_@0@.py'.format(name)), classes], kwargs: program_test, suite: 'gltf')
endforeach
