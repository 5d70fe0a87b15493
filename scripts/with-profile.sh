#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# with-profile.sh BUILD CMD…: runs a command so that GIMP and GEGL load the plug-in and the module
# built in BUILD, and keep their settings in BUILD/profile, away from the user's own.
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/common.sh"

build=$(CDPATH='' cd -- "$1" && pwd -P)
profile=$build/profile

# link_staged PATTERN LINK
link_staged() {
  local folder
  folder=$(find "$build/stage" -type d -path "$1" -prune)
  mkdir -p -- "$(dirname -- "$2")"
  rm -f -- "$2"
  [[ -z $folder ]] || ln -s -- "$folder" "$2"
}

# Going through `meson install` means that what is run and tested is laid out as it is shipped.
stage() {
  if [[ $build/build.ninja -nt $profile/staged ]]; then
    rm -rf -- "$build/stage"
  elif [[ $profile/staged -nt $build/.ninja_log ]]; then
    return
  fi
  mkdir -p -- "$build/stage" "$profile/gimp"
  quietly meson install -C "$build" --no-rebuild --only-changed --destdir "$build/stage"
  link_staged '*/plug-ins/edgewise' "$profile/gimp/plug-ins/edgewise"
  link_staged '*/gegl-0.4/edgewise' "$profile/data/gegl-0.4/plug-ins/edgewise"
  if [[ ! -f $profile/gimp/gimprc ]] && pkg-config --exists gimp-3.0; then
    printf '(check-updates no)\n(show-welcome-dialog no)\n(config-version "%s")\n' \
      "$(pkg-config --modversion gimp-3.0)" >"$profile/gimp/gimprc"
  fi
  touch -- "$profile/staged"
}

locked "$build/run.lock" stage

export EDGEWISE_BUILD=$build PYTHONPATH=$source_dir${PYTHONPATH:+:$PYTHONPATH}
export GIMP3_DIRECTORY=$profile/gimp GIMP3_CACHEDIR=$profile/cache/gimp
export XDG_DATA_HOME=$profile/data XDG_CACHE_HOME=$profile/cache
exec "${@:2}"
