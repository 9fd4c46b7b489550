# Each folder adds its own files and dependencies to these lists.
library_sources = []
library_kernels = []
library_dependencies = [cc.find_library('m', required: false)]
library_headers = [] # dependencies that are not linked, and that the library's users do not need
option_sources = []
program_sources = []
program_dependencies = []
program_arguments = []

subdir('platform')
subdir('base')
subdir('mesh')
subdir('scene')
subdir('formats')
subdir('camera')
subdir('pipeline')
subdir('render')
subdir('compare')

# Hidden visibility does not reach the templates of C++'s standard library, which Draco brings in.
only_the_api = cc.get_supported_link_arguments(
  host_machine.system() == 'windows' ? [] : '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
)

librastrum = both_libraries(
  'rastrum',
  library_sources,
  include_directories: private_includes,
  c_args: get_option('fuzzers') ? '-fsanitize=fuzzer-no-link' : [],
  dependencies: [library_dependencies, library_headers],
  link_args: only_the_api,
  link_whole: library_kernels,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  build_by_default: not for_wheel,
  install: not for_wheel,
)

# For programs that use the library, in this project or one that has it as a subproject.
rastrum_dep = declare_dependency(link_with: librastrum, include_directories: public_includes)
meson.override_dependency('rastrum', rastrum_dep)

# For the program and the tests, which also reach the helpers in base/.
rastrum_internal_dep = declare_dependency(
  link_with: librastrum.get_static_lib(),
  include_directories: private_includes,
  dependencies: library_dependencies,
)

subdir('options')
subdir('python')
if not for_wheel
  subdir('viewer')
  subdir('cli')
endif
