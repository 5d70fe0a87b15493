core_sources += files('align.c', 'fit.c', 'warp.c')
simd_sources += files('kernels.c', 'warp-kernels.c')
