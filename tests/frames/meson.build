test(
  'frames',
  executable('test-frames', 'frames.c', dependencies: noisy_dep),
  protocol: 'tap',
  suite: ['frames', 'threads'],
  timeout: patience,
)
