test(
  'split',
  executable('test-split', 'split.c', dependencies: test_support_dep),
  protocol: 'tap',
  suite: 'split',
  timeout: patience,
)
