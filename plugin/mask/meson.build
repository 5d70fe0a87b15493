procedure_names += 'mask'
plugin_sources += files('outputs.c', 'procedure.c')
