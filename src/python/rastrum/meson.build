package_files = [
  '__init__.py',
  '_arrays.py',
  '_core.pyi',
  '_errors.py',
  '_frame.py',
  '_golden.py',
  '_material.py',
  '_options.py',
  '_recipe.py',
  '_render.py',
  '_scene.py',
  '_turns.py',
  'py.typed',
]

python_module = python_installation.extension_module(
  '_core',
  module_sources,
  dependencies: [options_dep, python_headers],
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  gnu_symbol_visibility: 'hidden',
  install: for_wheel,
  subdir: 'rastrum',
)

if for_wheel
  python_installation.install_sources(package_files, pure: false, subdir: 'rastrum')
else
  foreach file : package_files
    configure_file(input: file, output: file, copy: true)
  endforeach
endif
