if build_plugin
  install_data(
    'org.gimp.GIMP.Plugin.Edgewise.metainfo.xml',
    install_dir: get_option('datadir') / 'metainfo',
  )
endif
