# Each instruction set's build of kernels.c, and on any processor the plain C one too.
simd_checks = []
foreach name, arguments : instruction_sets + {'generic': ['-DRST_SIMD_GENERIC']}
  simd_checks += static_library(
    'simd_' + name,
    'kernels.c',
    c_args: arguments + stage_arguments,
    include_directories: private_includes,
    dependencies: cmocka,
  )
endforeach

test(
  'kernels',
  executable(
    'test_kernels',
    'test_kernels.c',
    link_with: simd_checks,
    dependencies: [rastrum_internal_dep, cmocka],
  ),
  suite: 'simd',
)
