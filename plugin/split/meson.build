plugin_sources += files('peel.c', 'split.c')
procedure_names += 'split'
