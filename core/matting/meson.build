core_sources += files('box.c', 'colors.c', 'matting.c', 'sample.c', 'solve.c', 'trimap.c', 'view.c')
simd_sources += files('kernels.c')
