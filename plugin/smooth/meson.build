procedure_names += 'smooth'
plugin_sources += files('procedure.c')
