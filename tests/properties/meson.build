# The fuzzer draws its trials in the same way.
test_trial_dep = declare_dependency(
  link_with: static_library('test-trial', 'dice.c', 'trial.c', dependencies: test_support_dep),
  dependencies: test_support_dep,
)

foreach name : ['engines', 'tools']
  test(
    'properties-' + name,
    executable('test-properties-' + name, name + '.c', dependencies: test_trial_dep),
    protocol: 'tap',
    suite: ['properties', 'threads'],
    timeout: 600,
  )
endforeach
