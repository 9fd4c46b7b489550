library_sources += files(
  'clip.c',
  'deformer.c',
  'motion.c',
)
