core_sources += files('blocks.c', 'fitted.c', 'floor.c', 'evidence.c', 'measure.c', 'noise.c', 'stripes.c')
simd_sources += files('kernels.c')
