plugin_sources += files('tone.c')
procedure_names += 'tone'
