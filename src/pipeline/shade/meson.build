library_sources += files(
  'lighting.c',
  'lobe_table.c',
  'surface.c',
  'surroundings.c',
)

stage_sources += files(
  'attributes.c',
  'background.c',
  'inputs.c',
  'inspect.c',
  'pbr.c',
  'reflection.c',
  'shade.c',
)
