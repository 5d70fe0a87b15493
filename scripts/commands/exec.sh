#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run exec CMD…: runs a command, in the current folder, with GIMP 3 and the fresh build.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

(($# > 0)) || die "usage: ./run exec CMD…"
set_up use "$@"
with_build "$@"
