core_sources += files(
  'adjust.c',
  'compose.c',
  'finder.c',
  'gradient.c',
  'local.c',
  'masks.c',
  'params.c',
  'range.c',
)
tool_names += 'local'
