# SPDX-License-Identifier: LGPL-3.0-or-later
# shellcheck shell=bash
# What every script starts with: strict mode, the checkout's folders, and messages.
set -euo pipefail

source_dir=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd -P)
# shellcheck disable=SC2034 # read by the scripts that source this one
build_dir=${EDGEWISE_BUILD:-$source_dir/build}

# Messages go to stderr, so that stdout belongs to the command the user asked for.
say() {
  printf 'edgewise: %s\n' "$1" >&2
  if (($# > 1)); then
    printf '  %s\n' "${@:2}" >&2
  fi
}

die() {
  say "$@"
  exit 1
}

have() {
  command -v -- "$1" >/dev/null
}

# quietly CMD…: shows the command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  return 1
}

# locked FILE CMD…: runs the command while no other holds FILE. macOS has no flock.
locked() {
  if ! have flock; then
    "${@:2}"
    return
  fi
  {
    flock 6
    "${@:2}" 6>&-
  } 6>>"$1"
}
