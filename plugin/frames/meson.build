plugin_sources += files('frames.c')
procedure_names += 'frames'
