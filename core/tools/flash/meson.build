core_sources += files(
  'align.c',
  'cones.c',
  'cross.c',
  'fit.c',
  'flash.c',
  'keep.c',
  'params.c',
  'shadows.c',
  'survey.c',
  'warp.c',
)
simd_sources += files('cross-kernels.c', 'survey-kernels.c', 'warp-kernels.c')
tool_names += 'flash'
