# Lets a file manager open models with Rastrum and show pictures of them.
data_folder = get_option('datadir')
desktop_values = {'program': get_option('prefix') / get_option('bindir') / 'rastrum'}

configure_file(
  input: 'rastrum.thumbnailer.in',
  output: '@BASENAME@',
  configuration: desktop_values,
  install_dir: data_folder / 'thumbnailers',
)

# Desktops know the other formats already.
install_data('rastrum.xml', install_dir: data_folder / 'mime/packages')

if get_option('viewer').allowed()
  configure_file(
    input: 'rastrum.desktop.in',
    output: '@BASENAME@',
    configuration: desktop_values,
    install_dir: data_folder / 'applications',
  )
  install_data('rastrum.svg', install_dir: data_folder / 'icons/hicolor/scalable/apps')
endif
