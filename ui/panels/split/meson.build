ui_sources += files('split.c')
panel_names += 'split'
