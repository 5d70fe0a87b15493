core_sources += files('cross.c', 'flash.c', 'params.c', 'shadows.c', 'survey.c')
simd_sources += files('cross-kernels.c', 'survey-kernels.c')
tool_names += 'flash'
