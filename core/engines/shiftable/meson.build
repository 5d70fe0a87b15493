core_sources += files('local-range.c', 'raised-cosine.c', 'shiftable.c')
simd_sources += files('kernels.c')
