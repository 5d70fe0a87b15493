core_sources += files('split.c')
tool_names += 'split'
