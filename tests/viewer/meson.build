test('no display', python, args: files('test_no_display.py'), kwargs: program_test, suite: 'viewer')

if not sdl.found()
  subdir_done()
endif

foreach name : ['drafts', 'drawing', 'inspecting', 'lens', 'navigation', 'timing', 'walking']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: viewer_logic,
      dependencies: [rastrum_internal_dep, cmocka],
    ),
    suite: 'viewer',
  )
endforeach

has_desktop = run_command(python, '-c', 'import Xlib', check: false).returncode() == 0
foreach tool : ['Xvfb', 'xdotool']
  has_desktop = has_desktop and find_program(tool, required: false, native: true).found()
endforeach
if has_desktop
  foreach name : ['window', 'window_tools']
    test(name, python, args: files('test_' + name + '.py'), kwargs: program_test, suite: 'viewer')
  endforeach
else
  warning('The window is not tested without Xvfb, xdotool and python-xlib.')
endif
