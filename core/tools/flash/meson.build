core_sources += files('balance.c', 'cross.c', 'flash.c', 'params.c', 'shadows.c', 'survey.c')
simd_sources += files('balance-kernels.c', 'cross-kernels.c', 'survey-kernels.c')
tool_names += 'flash'
