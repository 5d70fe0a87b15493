# No GEGL operation: an operation cannot take a stack of layers.
core_sources += files('clean.c', 'frames.c', 'merge.c', 'params.c', 'restore.c', 'steady.c')
simd_sources += files('kernels.c', 'restore-kernels.c')
