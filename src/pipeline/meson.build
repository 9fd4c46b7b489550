library_sources += files(
  'draws.c',
  'frame.c',
  'frame_setup.c',
  'pick.c',
  'projection.c',
  'renderer.c',
  'sections.c',
)

# Compiled once for each instruction set.
stage_sources = files(
  'clusters.c',
  'programmable.c',
  'stages.c',
  'tile.c',
)

subdir('cull')
subdir('geometry')
subdir('raster')
subdir('fragment')
subdir('shade')
subdir('shadow')
subdir('output')

instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  avx512 = ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']
  instruction_sets += {
    'avx2': ['-DRST_SIMD_AVX2'] + avx2,
    'avx512': ['-DRST_SIMD_AVX512'] + avx2 + avx512,
  }
elif host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': ['-DRST_SIMD_NEON']}
endif

# The rasterizer's integers wrap on purpose, and buffers are read both as vectors and by lane. gcc
# would copy each loop over an unknown number of samples sixteen times, for nothing.
stage_arguments = ['-fwrapv', '-fno-strict-aliasing']
if get_option('b_sanitize') != 'none'
  stage_arguments += '-DRST_SANITIZED'
endif
if cc.get_id() == 'gcc'
  stage_arguments += '--param=max-completely-peel-times=8'
endif

foreach name, arguments : instruction_sets
  library_kernels += static_library(
    'stages_' + name,
    stage_sources,
    c_args: arguments + stage_arguments,
    include_directories: private_includes,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
