plugin_sources = files(
  'call.c',
  'edits/chooser.c',
  'edits/edit.c',
  'edits/everywhere.c',
  'edits/export.c',
  'edits/file.c',
  'edits/folder.c',
  'edits/folder-command.c',
  'edits/layer-commands.c',
  'edits/masks.c',
  'edits/notices.c',
  'edits/paste.c',
  'edits/ticks.c',
  'edits/whole.c',
  'job/changes.c',
  'job/effect.c',
  'job/layers.c',
  'job/pixels.c',
  'job/render.c',
  'job/run.c',
  'job/short-job.c',
  'job/watch.c',
  'last-run.c',
  'suggestions.c',
  'main.c',
  'menu.c',
  'outputs/deliver.c',
  'outputs/effect.c',
  'outputs/masks.c',
  'outputs/pixels.c',
  'procedure.c',
  'tools/split/peel.c',
)
# Each has its description in tools/NAME/procedure.c.
procedure_names = ['smooth', 'denoise', 'sharpen', 'flash', 'tone', 'skin', 'split', 'brush', 'local', 'refine', 'frames', 'merge']

declarations = ''
addresses = ''
foreach name : procedure_names
  plugin_sources += files('tools' / name / 'procedure.c')
endforeach
# Guided Smooth's is with Smooth's.
foreach name : procedure_names + 'guided'
  declarations += 'extern const EwProcedure ew_procedure_@0@;\n'.format(name)
  addresses += '&ew_procedure_@0@, '.format(name)
endforeach
plugin_sources += configure_file(
  input: 'procedure-list.c.in',
  output: 'procedure-list.c',
  configuration: {'DECLARATIONS': declarations, 'ADDRESSES': addresses},
)

plugin_executable = executable(
  'edgewise',
  plugin_sources,
  plugin_resources,
  dependencies: [bridge_dep, gimp_dep, gmodule_dep, ui_dep],
  win_subsystem: 'windows',
  install: true,
  install_dir: plugin_install_dir,
)

# The plug-in may be installed without the module, so it has its own copy of the notice.
product += custom_target(
  output: ['unused-cascades.c', 'NOTICE-OpenCV.txt'],
  command: convert_cascades,
  install: find_faces,
  install_dir: [false, plugin_install_dir],
)
