core_sources += files('blocks.c', 'cascade.c', 'denoise.c', 'noise.c')
simd_sources += files('kernels.c')
tool_names += 'denoise'
