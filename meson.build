project(
  'edgewise',
  'c',
  version: '0.1.0',
  license: 'LGPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
fs = import('fs')
root_include = include_directories('.')

foreach part : ['core', 'plugin/gegl', 'ui', 'plugin', 'po', 'tests']
  if fs.exists(part / 'meson.build')
    subdir(part)
  endif
endforeach
