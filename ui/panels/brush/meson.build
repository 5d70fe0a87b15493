ui_sources += files('handover.c', 'kept.c', 'panel.c')
panel_names += 'brush'
