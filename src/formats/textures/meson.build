library_sources += files(
  'texture_batch.c',
)
