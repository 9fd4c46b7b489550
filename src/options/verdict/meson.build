option_sources += files(
  'blame.c',
  'findings.c',
  'framing.c',
  'judge.c',
  'record.c',
  'results.c',
  'rounding.c',
  'string_list.c',
  'verdict.c',
)
