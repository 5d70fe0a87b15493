if 'guided' in tool_names
  procedure_names += 'smooth'
  plugin_sources += files('procedure.c')
endif
