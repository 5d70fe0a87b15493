#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run bench [ARG…]: the benchmarks. Only this command installs the filters they compare with.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

set_up "use test bench" "$@"
with_build python3 "$source_dir/tests/bench/main.py" "$@"
