core_sources += files('cascade.c', 'denoise.c')
simd_sources += files('kernels.c')
tool_names += 'denoise'
