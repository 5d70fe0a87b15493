#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# The core builds for 64-bit ARM, and passes its tests under qemu-user.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib.sh"

# The emulator is 60 times as slow: all the random trials would take an hour.
export EDGEWISE_TRIALS=1
cross_test aarch64
