ui_sources += files('panel.c')
panel_names += 'sharpen'
