library_sources += files(
  'lighting.c',
  'lobe_table.c',
  'staging.c',
  'surface.c',
  'surroundings.c',
)

stage_sources += files(
  'attributes.c',
  'background.c',
  'floor.c',
  'inputs.c',
  'inspect.c',
  'pbr.c',
  'points.c',
  'reflection.c',
  'shade.c',
)

subdir('occlusion')
