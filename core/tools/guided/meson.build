core_sources += files('fallback.c', 'guided.c')
tool_names += 'guided'
