#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run lint [--fix] [FILE…]: checks every file, or the files and folders named.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

set_up "use lint" "$@"
configure "$build_dir"
exec python3 -B "$source_dir/scripts/lint.py" "$build_dir" "$@"
