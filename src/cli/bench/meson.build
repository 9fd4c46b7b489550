program_sources += files(
  'baseline.c',
  'bench.c',
  'cases.c',
  'loads.c',
  'machine.c',
  'report_chart.c',
  'report_json.c',
  'report_text.c',
  'statistics.c',
  'sweep.c',
  'timing.c',
)
