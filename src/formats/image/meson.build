library_sources += files(
  'decoders.c',
  'picture.c',
  'png_deflate.c',
  'png_text.c',
  'png_write.c',
  'radiance.c',
  'stb_decoder.c',
)

# Only the header: see stb_decoder.c.
stb = dependency('stb', include_type: 'system')
library_dependencies += stb.partial_dependency(compile_args: true, includes: true)

# Writing PNG. Without ISA-L it works the same, but takes several times as long.
library_dependencies += dependency('zlib')
isal = dependency('libisal', required: get_option('isal'))
if isal.found()
  library_dependencies += declare_dependency(compile_args: '-DRST_HAVE_ISAL', dependencies: isal)
endif
