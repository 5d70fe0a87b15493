ui_sources += files('noise-hint.c', 'panel.c')
panel_names += 'denoise'
