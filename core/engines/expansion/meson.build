core_sources += files('expansion.c', 'lattice.c', 'precision.c', 'summary.c', 'term-set.c', 'terms.c')
simd_sources += files('kernels.c')
