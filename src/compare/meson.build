library_sources += files('compare.c', 'pair.c', 'ssim.c')
