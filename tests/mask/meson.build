painter_dep = declare_dependency(
  link_with: static_library('test-painter', 'painter.c', dependencies: test_support_dep),
  dependencies: test_support_dep,
)

foreach name : ['adjust', 'awkward', 'cut', 'spread', 'strokes']
  test(
    'mask-' + name,
    executable('test-mask-' + name, name + '.c', dependencies: painter_dep),
    protocol: 'tap',
    suite: name == 'strokes' ? ['mask', 'threads'] : 'mask',
    timeout: 120,
  )
endforeach
