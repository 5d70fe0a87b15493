foreach name : ['base', 'curves', 'edges', 'controls', 'hdr', 'look', 'awkward']
  test(
    'tone-' + name,
    executable('test-tone-' + name, name + '.c', 'light.c', dependencies: test_support_dep),
    protocol: 'tap',
    suite: name == 'awkward' ? ['tone', 'threads'] : ['tone'],
    timeout: patience,
  )
endforeach
