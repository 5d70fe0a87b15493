layers_needs = [bridge_dep, gimp_dep]

# What the dialog and the procedure both ask of GIMP's layers.
layers_dep = declare_dependency(
  link_with: static_library(
    'edgewise-layers',
    files(
      'color-table.c',
      'effects.c',
      'hidden.c',
      'kept-strokes.c',
      'order.c',
      'related.c',
      'scene.c',
      'snapshot.c',
      'task.c',
      'tools/brush.c',
      'tools/frames.c',
      'tools/local.c',
      'tools/merge.c',
      'tools/refine.c',
      'tools/skin.c',
    ),
    dependencies: layers_needs,
  ),
  dependencies: layers_needs,
)
