program_sources += files('handover/fresh_file.c')

sdl = dependency('sdl2', version: '>=2.0.5', required: get_option('viewer'))
if not sdl.found()
  subdir_done()
endif

# These know no window, so that unit tests can drive them.
viewer_logic = static_library(
  'viewer_logic',
  'canvas/canvas.c',
  'canvas/font.c',
  'canvas/glyphs.c',
  'handover/recorder.c',
  'loading/watch.c',
  'navigation/collision.c',
  'navigation/lens.c',
  'navigation/moves.c',
  'navigation/navigation.c',
  'navigation/walker.c',
  'picture/enlarge.c',
  'picture/pacing.c',
  include_directories: private_includes,
)

program_sources += files(
  'handover/handover.c',
  'input/actions.c',
  'input/keys.c',
  'input/pointer.c',
  'loading/loader.c',
  'loading/scenes.c',
  'overlay/help_panel.c',
  'overlay/hud.c',
  'overlay/overlay.c',
  'overlay/stats_panel.c',
  'picture/picture.c',
  'session/commands.c',
  'session/session.c',
  'viewer.c',
  'window/sdl_input.c',
  'window/sdl_library.c',
  'window/window.c',
)
program_arguments += '-DHAVE_VIEWER'

# SDL's headers are used, but the library is loaded at run time: see sdl_library.h.
program_dependencies += [
  sdl.as_system().partial_dependency(compile_args: true, includes: true),
  cc.find_library('dl', required: false),
  declare_dependency(link_with: viewer_logic),
]
