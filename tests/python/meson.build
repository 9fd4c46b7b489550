if is_disabler(python_module)
  subdir_done()
endif

test(
  'python',
  python_installation,
  args: ['-m', 'pytest', '-q', '-p', 'no:cacheprovider', meson.current_source_dir()],
  depends: [python_module, rastrum],
  env: {'RASTRUM': rastrum.full_path(), 'PYTHONPATH': python_path, 'PYTHONDONTWRITEBYTECODE': '1'},
  timeout: 300,
  suite: 'python',
)
