core_sources += files(
  'adjust.c',
  'curve.c',
  'histogram.c',
  'layers.c',
  'params.c',
  'tone-map.c',
  'tone.c',
)
simd_sources += files('kernels.c')
tool_names += ['tone', 'look']
