core_sources += files(
  'adjust.c',
  'blend.c',
  'brush.c',
  'compose.c',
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
  'stroke-file.c',
)
simd_sources += files('kernels.c')
tool_names += 'brush'
