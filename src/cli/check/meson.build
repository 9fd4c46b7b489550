# The report's style and script become C strings. A "?" is escaped, as it may start a trigraph.
report_texts = {}
foreach kind : ['css', 'js']
  text = import('fs').read('report.' + kind)
  foreach special : ['\\', '"', '?']
    text = text.replace(special, '\\' + special)
  endforeach
  report_texts += {kind: text.replace('\n', '\\n"\n"')}
endforeach

program_sources += configure_file(
  input: 'report_texts.c.in',
  output: 'report_texts.c',
  configuration: report_texts,
)

program_sources += files(
  'blame.c',
  'check.c',
  'diff.c',
  'findings.c',
  'golden.c',
  'judge.c',
  'junit.c',
  'outputs.c',
  'record.c',
  'report_page.c',
  'report_pictures.c',
  'results.c',
  'run_case.c',
  'string_list.c',
  'suite.c',
  'to_json.c',
)
