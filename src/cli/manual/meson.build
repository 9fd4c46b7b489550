# The program prints its own man page and completions, so they cannot fall behind its options.
if not meson.can_run_host_binaries()
  message('No man page or completions: this cross build has no exe_wrapper to run "rastrum help".')
  subdir_done()
endif

data = get_option('datadir')
foreach topic, path : {
  'man': [get_option('mandir') / 'man1', 'rastrum.1'],
  'bash': [data / 'bash-completion/completions', 'rastrum'],
  'zsh': [data / 'zsh/site-functions', '_rastrum'],
  'fish': [data / 'fish/vendor_completions.d', 'rastrum.fish'],
}
  custom_target(
    'help-' + topic,
    command: [rastrum, 'help', topic],
    capture: true,
    output: path[1],
    install: true,
    install_dir: path[0],
  )
endforeach
