program_sources += files('fresh_file.c')

sdl = dependency('sdl2', version: '>=2.0.5', required: get_option('viewer'))
if not sdl.found()
  subdir_done()
endif

# These know no window, so that unit tests can drive them.
viewer_logic = static_library(
  'viewer_logic',
  'canvas.c',
  'collision.c',
  'enlarge.c',
  'font.c',
  'glyphs.c',
  'lens.c',
  'moves.c',
  'navigation.c',
  'pacing.c',
  'recorder.c',
  'walker.c',
  'watch.c',
  include_directories: private_includes,
)

program_sources += files(
  'actions.c',
  'handover.c',
  'help_panel.c',
  'hud.c',
  'keys.c',
  'loader.c',
  'overlay.c',
  'picture.c',
  'pointer.c',
  'scenes.c',
  'sdl_input.c',
  'sdl_library.c',
  'stats_panel.c',
  'viewer.c',
  'window.c',
)
program_arguments += '-DHAVE_VIEWER'

# SDL's headers are used, but the library is loaded at run time: see sdl_library.h.
program_dependencies += [
  sdl.as_system().partial_dependency(compile_args: true, includes: true),
  cc.find_library('dl', required: false),
  declare_dependency(link_with: viewer_logic),
]
