threads_dep = dependency('threads')
test_support_dep = declare_dependency(
  link_with: static_library(
    'test-support',
    files('support/check.c', 'support/faces.c', 'support/image.c', 'support/naive.c', 'support/noisy.c', 'support/running.c'),
    dependencies: [core_dep, threads_dep],
  ),
  dependencies: [core_dep, threads_dep],
)

# What the tests of a folder share.
helpers = {'engines': 'common.c', 'tools/brush': 'painter.c', 'tools/flash': 'shots.c', 'tools/tone': 'light.c'}

# Those that are true also run under ThreadSanitizer.
core_tests = {
  'align': {'likeness': true},
  'engines': {'accuracy': false, 'awkward': true, 'filter': true, 'raised-cosine': false, 'tolerance': false},
  'fields': {'color': true},
  'masks': {'cut': false, 'faces': false, 'sky': true, 'stroke-file': false},
  'noise': {'noise': true},
  'tools': {
    'denoise': true,
    'frames': true,
    'guided': true,
    'merge': false,
    'refine': false,
    'sharpen': true,
    'skin': true,
    'smooth': true,
    'split': false,
    'stack': true,
  },
  'tools/brush': {'adjust': false, 'awkward': false, 'spread': false, 'strokes': true},
  'tools/flash': {'align': false, 'awkward': true, 'result': false},
  'tools/tone': {
    'awkward': true,
    'base': false,
    'controls': false,
    'curves': false,
    'edges': false,
    'finish': false,
    'hdr': false,
    'look': false,
    'natural': false,
  },
}

foreach folder, names : core_tests
  subject = folder.split('/')[-1]
  shared = []
  if folder in helpers
    shared = static_library('test-' + subject, folder / helpers[folder], dependencies: test_support_dep)
  endif
  foreach name, threads : names
    test(
      subject + '-' + name,
      executable(
        'test-' + subject + '-' + name,
        folder / name + '.c',
        link_with: shared,
        dependencies: test_support_dep,
      ),
      protocol: 'tap',
      suite: threads ? [subject, 'threads'] : subject,
      timeout: patience,
    )
  endforeach
endforeach

subdir('properties')
subdir('fuzz')
