shots_dep = declare_dependency(
  link_with: static_library('test-shots', 'shots.c', dependencies: test_support_dep),
  dependencies: test_support_dep,
)

foreach name : ['align', 'awkward', 'result']
  test(
    'flash-' + name,
    executable('test-flash-' + name, name + '.c', dependencies: shots_dep),
    protocol: 'tap',
    suite: name == 'awkward' ? ['flash', 'threads'] : 'flash',
    timeout: patience,
  )
endforeach
