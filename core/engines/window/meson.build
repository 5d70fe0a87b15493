core_sources += files('exact.c', 'pattern.c', 'sampled.c', 'window.c')
simd_sources += files('kernels.c')
