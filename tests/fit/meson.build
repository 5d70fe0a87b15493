pytest_helpers += shared_module(
  'fit-denoise',
  'denoise.c',
  name_prefix: '',
  dependencies: core_dep,
  build_by_default: false,
)
