ui_sources += files('panel.c', 'rings.c')
panel_names += 'skin'
