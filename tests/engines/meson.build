foreach name, suites : {
  'accuracy': [],
  'awkward': ['threads'],
  'raised-cosine': [],
  'tolerance': [],
}
  test(
    'engines-' + name,
    executable('test-engines-' + name, name + '.c', 'common.c', dependencies: test_support_dep),
    protocol: 'tap',
    suite: ['engines'] + suites,
    timeout: patience,
  )
endforeach
