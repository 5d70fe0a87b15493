#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# Makes build-release/bundle, wherever GIMP 3's development files are.
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/setup.sh"
source "$source_dir/scripts/lib/bundle.sh"

set_up use
make_bundle "$build_dir-release" -Dgimp=enabled
