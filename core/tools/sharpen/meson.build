core_sources += files('deconvolve.c', 'gaussian.c', 'sharpen.c', 'softness.c')
simd_sources += files('kernels.c')
tool_names += 'sharpen'
