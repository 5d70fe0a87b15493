core_sources += files('params.c', 'smooth.c')
tool_names += 'smooth'
simd_sources += files('antialias-kernels.c')
