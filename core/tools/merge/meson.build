core_sources += files('blend.c', 'bracket.c', 'ghosts.c', 'merge.c', 'params.c', 'response.c')
