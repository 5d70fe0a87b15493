#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# The core builds for Windows with mingw-w64, and passes its tests under Wine.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib.sh"

export WINEDEBUG=-all
wineboot --init
cross_test mingw
