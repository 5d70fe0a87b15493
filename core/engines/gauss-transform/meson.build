core_sources += files('gauss-transform.c')
