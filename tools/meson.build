subdir('llvmpipe')
