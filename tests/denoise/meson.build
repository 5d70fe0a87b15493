noisy_dep = declare_dependency(
  link_with: static_library('test-noisy', 'noisy.c', dependencies: test_support_dep),
  dependencies: test_support_dep,
)

foreach name : ['noise', 'denoise']
  test(
    'denoise-' + name,
    executable('test-denoise-' + name, name + '.c', dependencies: noisy_dep),
    protocol: 'tap',
    suite: ['denoise', 'threads'],
    timeout: patience,
  )
endforeach
