core_sources += files(
  'adjust.c',
  'balance.c',
  'base/base.c',
  'base/cells.c',
  'base/layout.c',
  'curve.c',
  'hidden.c',
  'histogram.c',
  'layers.c',
  'natural.c',
  'params.c',
  'shapes.c',
  'speckle.c',
  'suns.c',
  'tone-map.c',
  'tone.c',
)
simd_sources += files('base/kernels.c', 'kernels.c')
tool_names += ['tone', 'look']
