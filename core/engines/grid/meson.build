core_sources += files('cells.c', 'grid.c', 'key-index.c', 'layout.c', 'neighbors.c', 'patches.c')
simd_sources += files('blur.c', 'slice.c', 'splat.c')
