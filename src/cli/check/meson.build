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
  'check.c',
  'diff.c',
  'diff_folders.c',
  'diff_pictures.c',
  'golden.c',
  'junit.c',
  'outputs.c',
  'pasted.c',
  'report_page.c',
  'report_pictures.c',
  'run_case.c',
  'starter.c',
  'suite.c',
  'to_json.c',
)
