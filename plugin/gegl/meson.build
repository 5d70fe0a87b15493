gegl_module = shared_module(
  'edgewise',
  files('mirror.c', 'module.c', 'neighbors.c', 'operation.c', 'output.c', 'paste.c', 'presentation.c'),
  name_prefix: '',
  dependencies: [bridge_dep, gmodule_dep],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: module_install_dir,
)
