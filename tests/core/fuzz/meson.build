fuzz_target = static_library('test-fuzz-target', 'strokes.c', 'target.c', dependencies: test_trial_dep)

test(
  'fuzz-corpus',
  executable('test-fuzz-corpus', 'replay.c', link_with: fuzz_target, dependencies: test_trial_dep),
  args: meson.current_source_dir() / 'corpus',
  protocol: 'tap',
  suite: 'fuzz',
  timeout: patience,
)

if get_option('fuzz')
  executable(
    'fuzzer',
    'fuzzer.c',
    link_with: fuzz_target,
    dependencies: test_trial_dep,
    link_args: '-fsanitize=fuzzer',
  )
endif
