# tests/core comes first: it holds the support code that the other C tests link.
test_folders = ['core', 'bench', 'fit']
# Each part of ./run test, and its folder.
pytest_suites = {}
pytest_helpers = []
if build_module
  test_folders += 'plugin/bridge'
  pytest_suites += {'gegl': 'plugin/gegl'}
endif
if build_plugin
  test_folders += ['ui/preview', 'plugin/gimp']
  pytest_suites += {'gimp': 'plugin/gimp', 'gui': 'ui/dialogs', 'scripts': 'scripts'}
endif

# Seconds. It only ends a test that hangs, so it is many times what a busy machine needs.
patience = 3600

foreach folder : test_folders
  subdir(folder)
endforeach

# These load the build into real GEGL and GIMP, which are not built with a sanitizer's runtime.
if get_option('b_sanitize') == 'none' and not meson.is_cross_build()
  foreach suite, folder : pytest_suites
    test(
      suite,
      find_program('../scripts/with-profile.sh'),
      args: [
        meson.project_build_root(),
        'python3',
        '-m',
        'pytest',
        '--junit-xml=' + meson.project_build_root() / 'meson-logs' / 'pytest-' + suite + '.xml',
        meson.current_source_dir() / folder,
      ],
      depends: product + pytest_helpers,
      # Filling each allocation would touch the memory that the plug-in only asks for, as a probe.
      env: {'MALLOC_PERTURB_': '0'},
      workdir: meson.project_source_root(),
      suite: ['pytest', 'pytest-' + suite],
      is_parallel: false,
      timeout: 4 * patience,
    )
  endforeach
endif
