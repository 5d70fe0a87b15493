core_sources += files('blocks.c', 'fitted.c', 'floor.c', 'judge.c', 'measure.c', 'noise.c')
simd_sources += files('kernels.c')
