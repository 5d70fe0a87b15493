core_sources += files('cascade.c', 'denoise.c', 'fitted.c', 'opponent.c', 'parts.c', 'shrink.c')
simd_sources += files('kernels.c', 'opponent-kernels.c', 'shrink-kernels.c')
tool_names += 'denoise'
