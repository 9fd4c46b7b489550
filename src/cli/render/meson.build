program_sources += files(
  'band_queue.c',
  'frame_files.c',
  'frame_names.c',
  'pick.c',
  'render.c',
)
