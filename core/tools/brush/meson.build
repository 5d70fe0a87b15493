core_sources += files('adjust.c', 'blend.c', 'brush.c', 'params.c', 'pen.c')
tool_names += 'brush'
