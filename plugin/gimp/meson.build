plugin_sources = files(
  'call.c',
  'job/corners.c',
  'job/edits.c',
  'job/effect.c',
  'job/layers.c',
  'job/pixels.c',
  'job/render.c',
  'job/run.c',
  'job/watch.c',
  'last-aux.c',
  'suggestions.c',
  'main.c',
  'outputs/deliver.c',
  'outputs/masks.c',
  'outputs/pixels.c',
  'procedure.c',
  'tools/split/peel.c',
)
# Each has its description in tools/NAME/procedure.c.
procedure_names = ['smooth', 'flash', 'tone', 'skin', 'split', 'brush', 'refine', 'frames', 'merge']

declarations = ''
addresses = ''
foreach name : procedure_names
  declarations += 'extern const EwProcedure ew_procedure_@0@;\n'.format(name)
  addresses += '&ew_procedure_@0@, '.format(name)
  plugin_sources += files('tools' / name / 'procedure.c')
endforeach
plugin_sources += configure_file(
  input: 'procedure-list.c.in',
  output: 'procedure-list.c',
  configuration: {'DECLARATIONS': declarations, 'ADDRESSES': addresses},
)

plugin_executable = executable(
  'edgewise',
  plugin_sources,
  dependencies: [bridge_dep, gimp_dep, gmodule_dep, ui_dep],
  win_subsystem: 'windows',
  install: true,
  install_dir: plugin_install_dir,
)
