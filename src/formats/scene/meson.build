library_sources += files(
  'scene_file.c',
  'scene_section.c',
)
