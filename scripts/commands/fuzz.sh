#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run fuzz [masks] [ARG…]: runs libFuzzer on the core, or on the reader of masks, for a minute
# unless an ARG says otherwise.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

set_up "use fuzz" "$@"

folder=tests/core/fuzz
found=corpus
if [[ ${1-} == masks ]]; then
  folder=tests/plugin/bridge
  found=masks-corpus
  shift
fi

build=$build_dir-fuzz
CC=clang configure_sanitized "$build" address,undefined -Dfuzz=true -Dgegl=enabled -Dgimp=disabled
build "$build" "$folder/fuzzer"

# A trial takes hundreds of bytes, which libFuzzer would need hours to grow to from nothing. It
# writes to the first folder only. Given a file, it replays that, and then takes no corpus.
corpus=("$build/$found" "$source_dir/$folder/corpus")
for argument in "$@"; do
  [[ ! -f $argument ]] || corpus=()
done
mkdir -p -- "$build/$found"
exec "$build/$folder/fuzzer" -max_total_time=60 "-artifact_prefix=$build/" "${corpus[@]}" "$@"
