library_sources += files(
  'environment_file.c',
  'scene_file.c',
  'scene_section.c',
)
