wanted = get_option('llvmpipe')
opengl = [
  dependency('egl', required: wanted),
  dependency('glesv2', required: wanted),
  cc.find_library('meshoptimizer', required: wanted), # it has no pkg-config file
]
foreach library : opengl
  if not library.found()
    subdir_done()
  endif
endforeach

rastrum_llvmpipe = executable(
  'rastrum-llvmpipe',
  files('batches.c', 'context.c', 'main.c', 'painter.c', 'shaders.c', 'surfaces.c'),
  dependencies: [program_dep, opengl],
)
