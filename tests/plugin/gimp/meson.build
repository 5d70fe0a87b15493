pytest_helpers += shared_module(
  'progress-relay',
  'progress-relay.c',
  name_prefix: '',
  dependencies: gimp_dep,
)
