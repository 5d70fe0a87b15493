ui_sources += files('order.c', 'panel.c')
panel_names += 'frames'
