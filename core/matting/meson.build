core_sources += files('colors.c', 'matting.c', 'sample.c', 'solve.c', 'trimap.c', 'view.c')
simd_sources += files('kernels.c')
