core_sources += files('params.c', 'smooth.c')
tool_names += 'smooth'
