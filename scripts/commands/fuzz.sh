#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run fuzz [ARG…]: runs the core's libFuzzer target, for a minute unless an ARG says otherwise.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

set_up "use fuzz" "$@"

build=$build_dir-fuzz
CC=clang configure_sanitized "$build" address,undefined -Dfuzz=true -Dgegl=disabled
build "$build" tests/fuzz/fuzzer

# Given a file, libFuzzer replays it, and then takes no corpus.
corpus=("$build/corpus")
for argument in "$@"; do
  [[ ! -f $argument ]] || corpus=()
done
mkdir -p -- "$build/corpus"
exec "$build/tests/fuzz/fuzzer" -max_total_time=60 "-artifact_prefix=$build/" "${corpus[@]}" "$@"
