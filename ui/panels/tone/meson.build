ui_sources += files('tone.c', 'zone-curve.c')
panel_names += 'tone'
