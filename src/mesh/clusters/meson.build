library_sources += files(
  'cluster.c',
  'cluster_sort.c',
  'cluster_store.c',
)
