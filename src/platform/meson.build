# Each header here is implemented once in posix/ and once in windows/.
system_folder = host_machine.system() == 'windows' ? 'windows' : 'posix'

library_sources += files('features.c', 'float_state.c')
foreach name : ['clock', 'code_page', 'draft', 'files', 'machine', 'program', 'threads']
  library_sources += files(system_folder / name + '.c')
endforeach

if system_folder == 'windows'
  library_sources += files('windows/wide.c')
else
  library_sources += files('posix/linux.c')
  # Some C libraries hold all three of these, and others none.
  library_dependencies += [dependency('threads'), dependency('iconv')]
  if not cc.has_function('dlopen')
    library_dependencies += cc.find_library('dl')
  endif
endif
