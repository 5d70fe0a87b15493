core_sources += files('params.c', 'palette.c', 'skin.c', 'survey.c')
tool_names += 'skin'
