core_sources += files('anchors.c', 'blend.c', 'bracket.c', 'ghosts.c', 'merge.c', 'params.c', 'response.c', 'tint.c')
simd_sources += files('kernels.c')
