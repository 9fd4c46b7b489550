library_sources += files(
  'anaglyph.c',
  'bent.c',
  'cube.c',
  'layers.c',
  'render.c',
  'request.c',
)

foreach name, arguments : instruction_sets
  library_kernels += static_library(
    'compose_' + name,
    'kernels.c',
    c_args: arguments + ['-fwrapv', '-fno-strict-aliasing'],
    include_directories: private_includes,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
