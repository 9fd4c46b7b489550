library_sources += files(
  'accessor.c',
  'animation.c',
  'bending.c',
  'buffer.c',
  'container.c',
  'document.c',
  'gltf.c',
  'map.c',
  'material.c',
  'mesh.c',
  'meshopt.c',
  'nodes.c',
  'primitive.c',
  'tree.c',
)
library_dependencies += dependency('jansson', version: '>=2.11')

# meshoptimizer installs no file for pkg-config.
meshopt = cc.find_library('meshoptimizer', has_headers: 'meshoptimizer.h', required: get_option('meshopt'))
if meshopt.found()
  library_sources += files('meshopt_codec.c')
  library_dependencies += meshopt
endif

# Draco has only a C++ interface. Linking its runtime by name lets C programs link the library.
draco = dependency('draco', method: 'pkg-config', include_type: 'system', required: get_option('draco'))
has_draco = draco.found() and add_languages('cpp', native: false, required: get_option('draco'))
if has_draco
  draco_bridge = static_library(
    'draco_bridge',
    'draco.cpp',
    include_directories: private_includes,
    dependencies: draco,
    gnu_symbol_visibility: 'inlineshidden',
    override_options: 'cpp_std=c++14',
    pic: true,
  )
  library_dependencies += [
    declare_dependency(link_with: draco_bridge),
    draco,
    cc.find_library('stdc++', required: false),
  ]
endif

library_dependencies += declare_dependency(
  compile_args: [
    '-DRST_HAVE_DRACO=@0@'.format(has_draco.to_int()),
    '-DRST_HAVE_MESHOPT=@0@'.format(meshopt.found().to_int()),
  ],
)
