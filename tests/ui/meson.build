viewer_needs = [preview_dep, test_support_dep]

foreach name : ['preview', 'viewport']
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
