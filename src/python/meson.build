# Only pip installs the package. Any other build leaves it here, to be found by PYTHONPATH.
python_module = disabler()
python_path = meson.current_build_dir()

# A sanitizer cannot start inside an interpreter that was built without it.
python_wanted = get_option('python').disable_auto_if(
  not for_wheel and (meson.is_subproject() or meson.is_cross_build() or get_option('b_sanitize') != 'none'),
)
python_installation = import('python').find_installation(required: python_wanted)
if not python_installation.found()
  subdir_done()
endif
python_headers = python_installation.dependency(include_type: 'system', required: python_wanted)
if not python_headers.found()
  subdir_done()
endif

module_sources = files('arrays.c', 'frames.c', 'golden.c', 'keywords.c', 'module.c', 'nodes.c', 'scene.c')
subdir('rastrum')
