library_sources += files(
  'chunks.c',
)

stage_sources += files(
  'bin.c',
  'frustum.c',
)
