# No GEGL operation: an operation cannot take a stack of layers.
core_sources += files('frames.c', 'merge.c', 'params.c', 'steady.c')
simd_sources += files('kernels.c')
