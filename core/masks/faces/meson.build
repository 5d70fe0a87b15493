core_sources += files('complexion.c', 'detect.c', 'face.c', 'landmarks.c', 'people.c', 'propose.c', 'whole-skin.c')
simd_sources += files('cascade.c')

fs = import('fs')
cascade_dir = get_option('cascade_dir')
foreach prefix : [get_option('prefix'), '/usr', '/usr/local', '/opt/homebrew', '/opt/local']
  if cascade_dir == '' and fs.is_dir(prefix / 'share/opencv4/haarcascades')
    cascade_dir = prefix / 'share/opencv4/haarcascades'
  endif
endforeach
cascade_dir = meson.project_source_root() / cascade_dir
find_faces = get_option('faces').require(
  fs.is_file(cascade_dir / 'haarcascade_eye.xml'),
  error_message: 'OpenCV’s cascades are missing: install opencv-data, or set cascade_dir',
).allowed()
if not find_faces and not get_option('faces').disabled()
  warning('Even Skin will find no faces: install opencv-data, or set cascade_dir')
endif

cascade_args = []
foreach name, file : {'front': 'frontalface_alt2', 'profile': 'profileface', 'eye': 'eye'}
  cascade_args += [name, find_faces ? files(cascade_dir / 'haarcascade_' + file + '.xml') : '-']
endforeach
add_languages('c', native: true)
convert_cascades = [executable('convert-cascades', 'convert.c', native: true), '@OUTPUT@', cascade_args]
cascades = custom_target(
  output: ['cascades.c', 'NOTICE-OpenCV.txt'],
  command: convert_cascades,
  install: find_faces and build_module,
  install_dir: [false, module_install_dir],
)
core_sources += cascades[0]
