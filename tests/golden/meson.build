# The main golden suite, once on each instruction set of this build that the processor has. A failure
# leaves a report in the build folder.
needed_feature = {'avx2': '__AVX2__', 'avx512': '__AVX512VL__'}
foreach isa : instruction_sets.keys()
  if isa in needed_feature and (
    meson.is_cross_build() or cc.get_define(needed_feature[isa], args: '-march=native') == ''
  )
    continue
  endif
  report = meson.current_build_dir() / 'report-' + isa
  test(
    isa,
    rastrum,
    args: ['check', files('suite.ini'), '--quiet', '--isa', isa, '--report', report],
    # Meson would have every block filled as it is allocated. Once is enough to show stale reads.
    env: isa == 'portable' ? {} : {'MALLOC_PERTURB_': '0'},
    suite: 'golden',
    timeout: 900,
  )
endforeach

# The suites in the folders here, on the best one. tests/same-pixels runs all suites on all sets.
foreach name : ['cameras', 'gltf', 'light', 'worlds']
  test(name, rastrum, args: ['check', files(name / 'suite.ini'), '--quiet'], suite: 'golden', timeout: 300)
endforeach
