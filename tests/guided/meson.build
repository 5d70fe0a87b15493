test(
  'guided',
  executable('test-guided', 'guided.c', dependencies: test_support_dep),
  protocol: 'tap',
  suite: ['guided', 'threads'],
  timeout: patience,
)
