core_sources += files('blocks.c', 'measure.c')
