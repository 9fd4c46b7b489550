library_sources += files(
  'cluster.c',
  'cluster_rows.c',
  'cluster_sort.c',
  'cluster_store.c',
  'cluster_tree.c',
)
