plugin_sources = files(
  'call.c',
  'effect.c',
  'last-aux.c',
  'main.c',
  'outputs.c',
  'pixels.c',
  'procedure.c',
  'render.c',
  'run.c',
  'watch.c',
)
procedure_names = []
foreach folder : ['smooth', 'tone', 'split', 'mask', 'frames']
  subdir(folder)
endforeach

declarations = ''
addresses = ''
foreach name : procedure_names
  declarations += 'extern const EwProcedure ew_procedure_@0@;\n'.format(name)
  addresses += '&ew_procedure_@0@, '.format(name)
endforeach
plugin_sources += configure_file(
  input: 'procedures.c.in',
  output: 'procedures.c',
  configuration: {'DECLARATIONS': declarations, 'ADDRESSES': addresses},
)

plugin_executable = executable(
  'edgewise',
  plugin_sources,
  dependencies: [gegl_bridge_dep, gimp_dep, ui_dep],
  win_subsystem: 'windows',
  install: true,
  install_dir: plugin_install_dir,
)
