core_sources += files(
  'adjust.c',
  'brush.c',
  'cut.c',
  'distance.c',
  'fill.c',
  'guide.c',
  'islands.c',
  'marks.c',
  'mask.c',
  'matte.c',
  'painting.c',
  'palette.c',
  'params.c',
  'segment.c',
  'stroke-log.c',
  'trace.c',
  'view.c',
)
simd_sources += files('kernels.c')
tool_names += 'mask'
