core_sources += files('blocks.c', 'noise.c')
simd_sources += files('kernels.c')
