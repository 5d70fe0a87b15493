#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run test [PART…]: runs the tests through `meson test`, and adds up the results.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib/setup.sh"

usage() {
  cat <<'END'
Usage: ./run test [PART…]      With no part: all of the first group.

  c        the C tests
  asan     the C tests under AddressSanitizer and UndefinedBehaviorSanitizer
  tsan     the C tests that use threads, under ThreadSanitizer
  gegl     the operations, in GEGL
  gimp     the procedures, in GIMP
  gui      the dialogs, in GIMP under Xvfb
  scripts  ./run itself, and the files that are shipped

  release [CHECK…]   installs, packages and other platforms (see docs/install.md)

For one test: ./run exec meson test -C build NAME, or ./run exec python3 -m pytest FILE
END
}

# run_tests PART FOLDER MESON_TEST_ARGUMENT…
run_tests() {
  rm -f -- "$2"/meson-logs/*.{xml,json}
  meson test -C "$2" --print-errorlogs "${@:3}" || status=1
  mkdir -p -- "$reports/$1"
  cp -- "$2"/meson-logs/*.{xml,json} "$reports/$1/" || status=1
}

# run_sanitized PART SANITIZERS MESON_TEST_ARGUMENT…
run_sanitized() {
  configure_sanitized "$build_dir-$1" "$2"
  build "$build_dir-$1" meson-test-prereq
  # A sanitizer slows the random trials tenfold, and the plain build runs them all.
  EDGEWISE_TRIALS=${EDGEWISE_TRIALS:-2} run_tests "$1" "$build_dir-$1" --timeout-multiplier 10 "${@:3}"
}

# run_plain PART MESON_TEST_ARGUMENT…
run_plain() {
  configure "$build_dir"
  build "$build_dir"
  run_tests "$1" "$build_dir" "${@:2}"
}

run_part() {
  case $1 in
    c) run_plain c --no-suite pytest ;;
    asan) run_sanitized asan address,undefined ;;
    tsan) run_sanitized tsan thread --suite threads ;;
    *) run_plain "$1" --suite "pytest-$1" ;;
  esac
}

all_parts=(c asan tsan gegl gimp gui scripts)
case ${1-} in
  -h | --help) usage && exit ;;
  release) exec "$source_dir/tests/release/main.sh" "${@:2}" ;;
esac
for part in "$@"; do
  if [[ " ${all_parts[*]} " != *" $part "* ]]; then
    usage >&2
    die "the tests have no part \"$part\"."
  fi
done

set_up "use test" "$@"

(($# > 0)) || set -- "${all_parts[@]}"
reports=$build_dir/reports
rm -rf -- "$reports"
status=0
for part in "$@"; do
  printf '\n== %s\n' "$part"
  run_part "$part"
done
python3 "$source_dir/scripts/count-tests.py" "$reports" && exit "$status"
