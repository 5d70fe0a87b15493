engine_names += 'gauss_transform'
core_sources += files('gauss-transform.c')
