program_sources += files('handover/fresh_file.c', 'loading/folder.c')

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
  'inspect/assign.c',
  'inspect/grid.c',
  'inspect/inspection.c',
  'inspect/parts.c',
  'inspect/sections.c',
  'inspect/spread.c',
  'loading/watch.c',
  'navigation/collision.c',
  'navigation/lens.c',
  'navigation/moves.c',
  'navigation/navigation.c',
  'navigation/walker.c',
  'overlay/outline.c',
  'panels/help_panel.c',
  'panels/hud.c',
  'panels/list_panel.c',
  'panels/stats_panel.c',
  'panels/time_bar.c',
  'picture/enlarge.c',
  'picture/gather.c',
  'picture/pacing.c',
  'picture/picture.c',
  include_directories: private_includes,
)

program_sources += files(
  'handover/handover.c',
  'handover/suite_case.c',
  'handover/timeline.c',
  'input/actions.c',
  'input/choosing.c',
  'input/cutting.c',
  'input/keys.c',
  'input/list.c',
  'input/pointer.c',
  'input/tools.c',
  'loading/levels.c',
  'loading/scenes.c',
  'loading/task.c',
  'overlay/markers.c',
  'overlay/overlay.c',
  'session/best_side.c',
  'session/commands.c',
  'session/session.c',
  'session/settings.c',
  'state.c',
  'viewer.c',
  'window/presenter.c',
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
