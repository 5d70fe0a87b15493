# The fuzzer draws its trials in the same way.
test_trial_dep = declare_dependency(
  link_with: static_library('test-trial', 'dice.c', 'trial.c', dependencies: test_support_dep),
  dependencies: test_support_dep,
)

# These take longest, so they start first and the other tests run beside them.
foreach name : ['engines', 'tools']
  test(
    'properties-' + name,
    executable('test-properties-' + name, name + '.c', dependencies: test_trial_dep),
    priority: 1,
    protocol: 'tap',
    suite: ['properties', 'threads'],
    timeout: patience,
  )
endforeach

wrapped = []
foreach name : ['malloc', 'calloc', 'realloc', 'free', 'ew_memory_alloc', 'ew_memory_free', 'ew_scratch_alloc']
  wrapped += '-Wl,--wrap=' + name
endforeach
# Apple's linker cannot wrap a function.
if host_machine.system() != 'darwin'
  test(
    'properties-allocations',
    executable('test-properties-allocations', 'allocations.c', dependencies: test_trial_dep, link_args: wrapped),
    priority: 1,
    protocol: 'tap',
    suite: 'properties',
    timeout: patience,
  )
endif
