ui_sources += files('kept.c', 'panel.c')
panel_names += 'brush'
