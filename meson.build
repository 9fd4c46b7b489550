project(
  'rastrum',
  'c',
  version: '0.2.0',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')

# Linking with one of these can also change how the whole process that loads the library computes.
foreach flag : get_option('c_args') + get_option('c_link_args')
  assert(
    flag not in ['-Ofast', '-ffast-math', '-funsafe-math-optimizations', '-ffp-model=fast'],
    'Rastrum\'s pixels need exact arithmetic: build it without ' + flag,
  )
endforeach

# The same pixels everywhere: every float operation rounds once, exactly as written.
add_project_arguments(
  '-ffp-contract=off',
  '-fno-fast-math',
  '-fno-math-errno',
  '-D_GNU_SOURCE',
  '-Wshadow',
  '-Wmissing-prototypes',
  '-DRST_VERSION_TEXT="@0@"'.format(meson.project_version()),
  language: 'c',
)

# gcc 12 for AArch64 crashes on vectorising a loop that folds values with fmin or fmax.
if host_machine.cpu_family() == 'aarch64' and cc.get_id() == 'gcc' and cc.version().startswith('12.')
  foreach function : ['fmin', 'fmax', 'fminf', 'fmaxf']
    add_project_arguments('-fno-builtin-' + function, language: 'c')
  endforeach
endif

if host_machine.system() == 'windows'
  add_project_arguments(
    '-DRST_BUILDING_LIBRARY',
    '-D_WIN32_WINNT=0x0602',
    # MinGW's own printf is used, but formats would be checked against Microsoft's.
    '-D__USE_MINGW_ANSI_STDIO',
    '-Wno-format',
    language: 'c',
  )
  add_project_link_arguments('-Wl,--stack,8388608', language: 'c')
  # Here gcc aligns the stack, and malloc its blocks, to 16 bytes only: too little for AVX's moves.
  if host_machine.cpu_family() == 'x86_64'
    unaligned = '-Wa,-muse-unaligned-vector-move'
    assert(cc.has_argument(unaligned), 'Windows needs gcc with binutils 2.38 or later')
    add_project_arguments(unaligned, language: 'c')
  endif
endif

public_includes = include_directories('include')
private_includes = include_directories('include', 'src')

# A wheel holds the Python package and nothing else.
for_wheel = get_option('wheel')

subdir('assets')
subdir('src')
if for_wheel
  subdir_done()
endif
subdir('tools')
subdir('tests')

install_subdir('include/rastrum', install_dir: get_option('includedir'))
import('pkgconfig').generate(
  name: 'rastrum',
  description: 'A fast and exact software renderer',
  libraries: ['-L${libdir}', '-lrastrum'],
  libraries_private: library_dependencies,
)
subdir('assets/desktop')
