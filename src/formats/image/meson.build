library_sources += files(
  'common_formats.c',
  'dds.c',
  'decoders.c',
  'exr.c',
  'jpeg_write.c',
  'picture.c',
  'png_deflate.c',
  'png_text.c',
  'png_write.c',
  'pnm.c',
  'radiance.c',
  'stb_decoder.c',
  'tga.c',
  'tiff.c',
  'webp.c',
)

# Only the header: see stb_decoder.c.
stb = dependency('stb', include_type: 'system')
library_headers += stb.partial_dependency(compile_args: true, includes: true)

# Writing PNG. Without ISA-L it works the same, but takes several times as long.
library_dependencies += dependency('zlib')
isal = dependency('libisal', required: get_option('isal'))
if isal.found()
  library_dependencies += declare_dependency(compile_args: '-DRST_HAVE_ISAL', dependencies: isal)
endif

webp = dependency('libwebp', required: get_option('webp'))
if webp.found()
  library_dependencies += declare_dependency(compile_args: '-DRST_HAVE_WEBP', dependencies: webp)
endif

# Only the header: see tiff.c.
tiff = dependency('libtiff-4', version: '>=4.5', include_type: 'system', required: get_option('tiff'))
if tiff.found()
  library_headers += declare_dependency(
    compile_args: '-DRST_HAVE_TIFF',
    dependencies: tiff.partial_dependency(compile_args: true, includes: true),
  )
endif
