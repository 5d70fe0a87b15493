#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run pictures [ARG…]: remakes the pictures in docs/images/.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

set_up "use test" "$@"
with_build python3 "$source_dir/docs/pictures/main.py" "$@"
