foreach name : ['choice', 'deep_pictures', 'ply', 'stl']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      c_args: '-DSAMPLES="@0@"'.format(meson.current_source_dir() / '../formats/samples'),
      link_with: formats_fixture,
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'readers',
  )
endforeach

# The classes for a library that this build lacks are left out.
test(
  'pictures',
  python,
  args: [files('test_pictures.py'), 'OwnDecoders', webp.found() ? 'WebP' : [], tiff.found() ? 'Tiff' : []],
  kwargs: program_test,
  suite: 'readers',
)
