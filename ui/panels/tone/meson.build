ui_sources += files('gray-picker.c', 'panel.c', 'zone-curve.c')
panel_names += 'tone'
