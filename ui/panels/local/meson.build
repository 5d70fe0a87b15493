ui_sources += files(
  'editor.c',
  'handles.c',
  'list.c',
  'mask-list.c',
  'painting.c',
  'panel.c',
  'part-list.c',
  'settings.c',
)
panel_names += 'local'
