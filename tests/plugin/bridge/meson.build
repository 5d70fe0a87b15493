masks_needs = [bridge_dep, test_support_dep]
masks_target = static_library('test-masks-target', 'masks-target.c', dependencies: masks_needs)

test(
  'fuzz-masks',
  executable('test-fuzz-masks', fuzz_replay, link_with: masks_target, dependencies: masks_needs),
  args: meson.current_source_dir() / 'corpus',
  protocol: 'tap',
  suite: 'fuzz',
  timeout: patience,
)

if get_option('fuzz')
  executable(
    'fuzzer',
    fuzz_entry,
    link_with: masks_target,
    dependencies: masks_needs,
    link_args: '-fsanitize=fuzzer',
  )
endif
