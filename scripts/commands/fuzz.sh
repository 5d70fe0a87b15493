#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run fuzz [ARG…]: runs the core's libFuzzer target, for a minute unless an ARG says otherwise.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

set_up "use fuzz" "$@"

build=$build_dir-fuzz
CC=clang configure_sanitized "$build" address,undefined -Dfuzz=true -Dgegl=disabled
build "$build" tests/core/fuzz/fuzzer

# A trial takes hundreds of bytes, which libFuzzer would need hours to grow to from nothing. It
# writes to the first folder only. Given a file, it replays that, and then takes no corpus.
corpus=("$build/corpus" "$source_dir/tests/core/fuzz/corpus")
for argument in "$@"; do
  [[ ! -f $argument ]] || corpus=()
done
mkdir -p -- "$build/corpus"
exec "$build/tests/core/fuzz/fuzzer" -max_total_time=60 "-artifact_prefix=$build/" "${corpus[@]}" "$@"
