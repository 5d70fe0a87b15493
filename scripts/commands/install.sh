#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run install [--gimp PROGRAM]: builds for the GIMP that this user has, and installs there.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"
source "$source_dir/scripts/lib/bundle.sh"

# Asked first, so that someone with no GIMP does not wait for a build to hear it.
newest=$("$source_dir/packaging/install.sh" --newest-version "$@")

if [[ $newest == 2.* ]]; then
  # The module must be built against the older GEGL that will load it.
  if have apt-get; then
    # shellcheck disable=SC2046 # package names hold no spaces
    ensure_packages / $(packages_in module)
  fi
  build=$build_dir-module
  make_bundle "$build" -Dgegl=enabled -Dgimp=disabled
else
  build=$build_dir-release
  "$source_dir/scripts/bundle.sh"
fi
exec "$build/bundle/install.sh" "$@"
