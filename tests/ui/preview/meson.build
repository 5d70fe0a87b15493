viewer_needs = [preview_dep, test_support_dep]
if get_option('b_sanitize') == 'thread'
  viewer_needs += declare_dependency(
    sources: 'glib-locks.c',
    link_args: '-Wl,--wrap=g_mutex_lock,--wrap=g_mutex_unlock,--wrap=g_cond_wait,--wrap=g_cond_wait_until',
  )
endif

foreach name : ['plan', 'preview', 'viewport']
  test(
    'ui-' + name,
    executable('test-ui-' + name, name + '.c', 'viewer.c', dependencies: viewer_needs),
    protocol: 'tap',
    suite: ['ui', 'threads'],
    timeout: patience,
  )
endforeach

# tests/bench/preview.py runs this.
executable('bench-preview', 'bench.c', 'viewer.c', dependencies: viewer_needs)
