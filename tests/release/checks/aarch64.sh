#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# The core builds for 64-bit ARM, and passes its tests under qemu-user.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib.sh"

cross_test aarch64
