ui_sources += files('panel.c', 'zone-curve.c')
panel_names += 'tone'
