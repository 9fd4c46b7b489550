stage_sources += files(
  'assembly.c',
  'clip.c',
)
