core_sources += files('band.c', 'edits.c', 'heal.c', 'palette.c', 'params.c', 'shapes.c', 'sizes.c', 'skin.c', 'spots.c', 'survey.c')
tool_names += 'skin'
