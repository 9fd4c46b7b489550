program_sources += files('view.c')
