intl_dep = dependency('intl')
gmodule_dep = dependency('gmodule-no-export-2.0', include_type: 'system')
# GEGL needs it too.
json_dep = dependency('json-glib-1.0', include_type: 'system')
bridge_needs = [core_dep, gegl_dep, json_dep, intl_dep, cc.find_library('m', required: false)]

# What the module, the preview and the procedures share.
bridge_dep = declare_dependency(
  link_with: static_library(
    'edgewise-bridge',
    files(
      'buffer-io.c',
      'effect-notes.c',
      'masks/json.c',
      'masks/pixels.c',
      'masks/reader.c',
      'masks/writer.c',
      'properties.c',
      'stored.c',
    ),
    dependencies: bridge_needs,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: bridge_needs,
)
