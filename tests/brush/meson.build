painter_dep = declare_dependency(
  link_with: static_library('test-painter', 'painter.c', dependencies: test_support_dep),
  dependencies: test_support_dep,
)

foreach name : ['adjust', 'awkward', 'cut', 'spread', 'strokes', 'stroke-file']
  test(
    'brush-' + name,
    executable('test-brush-' + name, name + '.c', dependencies: painter_dep),
    protocol: 'tap',
    suite: name == 'strokes' ? ['brush', 'threads'] : 'brush',
    timeout: patience,
  )
endforeach
