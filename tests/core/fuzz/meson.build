# Each target defines fuzz_run() for these two.
fuzz_replay = files('replay.c')
fuzz_entry = files('fuzzer.c')
fuzz_target = static_library('test-fuzz-target', 'strokes.c', 'target.c', dependencies: test_trial_dep)

test(
  'fuzz-corpus',
  executable('test-fuzz-corpus', fuzz_replay, link_with: fuzz_target, dependencies: test_trial_dep),
  args: meson.current_source_dir() / 'corpus',
  protocol: 'tap',
  suite: 'fuzz',
  timeout: patience,
)

if get_option('fuzz')
  executable(
    'fuzzer',
    fuzz_entry,
    link_with: fuzz_target,
    dependencies: test_trial_dep,
    link_args: '-fsanitize=fuzzer',
  )
endif
