# The plug-in and the module each need a copy of the catalogs, and i18n.gettext() installs one.
locale_dirs = []
if build_module
  locale_dirs += module_install_dir / 'locale'
endif
if build_plugin
  locale_dirs += plugin_install_dir / 'locale'
endif

msgfmt = find_program('msgfmt', required: false)
if not msgfmt.found()
  warning('gettext is not installed: building without translations')
  subdir_done()
endif

foreach line : import('fs').read('LINGUAS').split('\n')
  language = line.strip()
  if language == '' or language.startswith('#')
    continue
  endif
  catalog = configure_file(
    input: language + '.po',
    output: language + '.mo',
    command: [msgfmt, '--check-format', '--output-file', '@OUTPUT@', '@INPUT@'],
  )
  foreach locale_dir : locale_dirs
    install_data(
      catalog,
      rename: meson.project_name() + '.mo',
      install_dir: locale_dir / language / 'LC_MESSAGES',
    )
  endforeach
endforeach
