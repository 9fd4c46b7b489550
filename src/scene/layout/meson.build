library_sources += files(
  'hiding.c',
  'instance_tree.c',
  'layout.c',
  'levels.c',
  'ray.c',
  'reach.c',
)
