library_sources += files(
  'animation.c',
  'cluster.c',
  'cluster_sort.c',
  'cluster_store.c',
  'layout.c',
  'material.c',
  'mesh.c',
  'node.c',
  'notes.c',
  'ray.c',
  'scene.c',
  'texture.c',
)
