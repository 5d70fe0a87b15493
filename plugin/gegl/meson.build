intl_dep = dependency('intl')
bridge_needs = [core_dep, gegl_dep, intl_dep, cc.find_library('m', required: false)]

# What the module, the preview and the procedures share.
gegl_bridge_dep = declare_dependency(
  link_with: static_library(
    'edgewise-gegl',
    files('buffer-io.c', 'properties.c'),
    dependencies: bridge_needs,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: bridge_needs,
)

gegl_module = shared_module(
  'edgewise',
  files('mirror.c', 'module.c', 'operation.c'),
  name_prefix: '',
  dependencies: [gegl_bridge_dep, dependency('gmodule-no-export-2.0')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: module_install_dir,
)
