core_sources += files('align.c', 'camera.c', 'exposure.c', 'fit.c', 'likeness.c', 'warp.c')
simd_sources += files('kernels.c', 'warp-kernels.c')
