program_sources += files('view.c')
if sdl.found()
  program_sources += files('host.c')
endif
