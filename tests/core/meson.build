threads_dep = dependency('threads')
test_support_dep = declare_dependency(
  link_with: static_library(
    'test-support',
    files('support/check.c', 'support/image.c', 'support/naive.c', 'support/running.c'),
    dependencies: [core_dep, threads_dep],
  ),
  dependencies: [core_dep, threads_dep],
)

foreach name : ['color', 'engines', 'likeness', 'smooth', 'stack']
  test(
    'core-' + name,
    executable('test-core-' + name, name + '.c', dependencies: test_support_dep),
    protocol: 'tap',
    suite: ['core', 'threads'],
    timeout: patience,
  )
endforeach
