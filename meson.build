project(
  'rastrum',
  'c',
  version: '0.2.0',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')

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

public_includes = include_directories('include')
private_includes = include_directories('include', 'src')

subdir('assets')
subdir('src')
subdir('tools')
subdir('tests')

install_subdir('include/rastrum', install_dir: get_option('includedir'))
import('pkgconfig').generate(librastrum, description: 'A fast and exact software renderer')
subdir('assets/desktop')
