core_sources += files('params.c', 'refine.c')
tool_names += 'refine'
