core_sources += files(
  'adjust.c',
  'brush.c',
  'pen.c',
  'cut.c',
  'distance.c',
  'fill.c',
  'guide.c',
  'islands.c',
  'marks.c',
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
tool_names += 'brush'
