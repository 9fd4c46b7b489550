library_sources += files(
  'loader.c',
)

# Writing PNG. Without ISA-L it works the same, but takes several times as long.
library_sources += files('png_deflate.c', 'png_text.c', 'png_write.c')
library_dependencies += dependency('zlib')
isal = dependency('libisal', required: get_option('isal'))
if isal.found()
  library_dependencies += declare_dependency(compile_args: '-DRST_HAVE_ISAL', dependencies: isal)
endif
