#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run fit: fits Denoise's numbers again, and rewrites the two files named fitted.c.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

set_up "use fit lint" "$@"
configure "$build_dir"
build "$build_dir" tests/fit/fit-denoise.so
with_build python3 -B "$source_dir/tests/fit/denoise.py"
