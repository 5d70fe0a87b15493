# SPDX-License-Identifier: LGPL-3.0-or-later
# shellcheck shell=bash disable=SC2154 # source_dir is common.sh's
# Lays out a release build as the folder that packaging/install.sh installs from.

# make_bundle BUILD [OPTION…]: leaves BUILD/stage, as `meson install` lays it out under /usr, and
# BUILD/bundle.
make_bundle() {
  local build=$1 stage=$1/stage bundle=$1/bundle folder
  configure "$build" --prefix=/usr -Dfaces=enabled -Dtests=false -Dstrip=true "${@:2}"
  build "$build"
  rm -rf -- "$stage" "$bundle"
  quietly meson install -C "$build" --no-rebuild --destdir "$stage"

  mkdir -p -- "$bundle"
  for folder in plug-ins gegl-0.4; do
    mkdir -- "$bundle/$folder"
    find "$stage" -type d -path "*/$folder/edgewise" -prune -exec cp -R {} "$bundle/$folder/" \;
  done
  cp -- "$source_dir"/packaging/{install.sh,README.txt} "$source_dir"/COPYING* "$bundle/"
}
