#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run test release [CHECK…]: runs each script of checks/ as an ordinary user, on a clean Debian
# that is thrown away afterwards. The checks see the last commit, not the working tree.
source "$(dirname -- "${BASH_SOURCE[0]}")/../../scripts/lib/setup.sh"

here=$source_dir/tests/release
work=$build_dir-release/checks
input=$work/input

# Each check, and the system it starts from: a Debian release and a set of scripts/packages.txt.
declare -A systems=(
  [deb]='trixie clean-gimp'
  [archive]='trixie clean-gimp'
  [clone]='trixie clean-gimp'
  [dist]='trixie use'
  [flatpak]='trixie use'
  [setup]='bookworm clean'
  [gimp-2.10]='bookworm clean-gimp'
  [gimp-3.2]='sid use'
  [aarch64]='trixie cross'
  [mingw]='trixie cross'
)

prepare_input() {
  rm -rf -- "$input"
  mkdir -p -- "$input"
  cp -R -- "$here" "$input/release"
  git clone --quiet --bare --no-local -- "$source_dir" "$input/edgewise.git"
  if [[ " $* " =~ \ (deb|archive)\  ]]; then
    git -C "$source_dir" diff --quiet HEAD || say "the packages hold uncommitted changes."
    "$source_dir/run" package >/dev/null
    cp -- "$build_dir-release"/packages/* "$input/"
  fi
}

run_check() {
  local suite set base
  read -r suite set <<<"${systems[$1]}"
  base=$cache_dir/release/$suite-$set
  ensure_root "$base" "$suite"
  # shellcheck disable=SC2046 # package names hold no spaces
  ensure_packages "$base" $(packages_in "clean $set")
  as_superuser "$here/throwaway.sh" "$base" "$input" "/input/release/checks/$1.sh" \
    >"$work/$1.log" 2>&1 </dev/null || status=$?
}

(($# > 0)) || set -- deb archive clone dist flatpak setup gimp-2.10 gimp-3.2 aarch64 mingw
for check in "$@"; do
  [[ -n $check && -v systems[$check] ]] || die "there is no check \"$check\". The checks:" "${!systems[*]}"
done
have apt-get || die "the release checks need a system with apt."
say "these checks need root, and keep their clean systems (up to 7 GB) in $cache_dir/release"

prepare_input "$@"
failed=0
for check in "$@"; do
  status=0 SECONDS=0
  run_check "$check"
  if ((status == 0)); then
    echo "$check: ok ($SECONDS s)"
  else
    tail -n 30 -- "$work/$check.log"
    echo "$check: FAILED, see $work/$check.log"
    failed=$((failed + 1))
  fi
done
echo "$(($# - failed)) passed, $failed failed"
((failed == 0))
