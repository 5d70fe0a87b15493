ui_sources += files('history.c', 'keys.c', 'panel.c', 'pointer.c')
panel_names += 'mask'
