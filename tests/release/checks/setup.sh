#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# On a bare Debian 12, ./run sets itself up, and resumes after being killed twice.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib.sh"

root=~/.cache/edgewise/debian-13

# kill_when CMD…: starts ./run, and kills it and its children once the command succeeds.
kill_when() {
  local pid
  set -m
  ./run 2>>~/first-words &
  pid=$!
  set +mx
  until "$@" 2>/dev/null; do
    [[ -d /proc/$pid ]] || fail "./run ended before it could be killed: $(cat ~/first-words)"
    sleep 0.2
  done
  set -x
  sudo pkill -KILL --pgroup "$pid"
  wait "$pid" && fail "./run was not killed"
  return 0
}

enter_clone
kill_when test -x "$root.partial/root/usr/bin/dpkg"
grep 'Disk:' ~/first-words
grep 'Root:' ~/first-words
kill_when test -e "$root/usr/share/doc/libgtk-3-0t64"

./run
[[ -s build/before-after.png && -O build/before-after.png ]] || fail "no before/after picture"
sudo du -sh "$root"
if grep -F .cache/edgewise /proc/mounts; then
  fail "something stayed mounted"
fi

mkdir ~/'été 2024'
cp data/samples/coffee.jpg ~/'été 2024/café, 0,5.jpg'
run=$PWD/run
cd ~/'été 2024' || exit
"$run" 'café, 0,5.jpg'
# shellcheck disable=SC2016 # expanded by the inner shell
[[ $("$run" exec sh -c 'echo "$(id -un) $PWD $(locale decimal_point)"') == "zoe $PWD ," ]] ||
  fail "./run exec changed the user, the folder or the locale"

# Where ordinary users may not make namespaces, the way in is through sudo.
mkdir ~/bin
printf '#!/bin/sh\nexit 1\n' >~/bin/bwrap
chmod +x ~/bin/bwrap
# shellcheck disable=SC2016 # expanded by the inner shell
[[ $(PATH=~/bin:$PATH "$run" exec sh -c 'echo "$(id -un) $HOME $LANG"') == "zoe $HOME $LANG" ]] ||
  fail "through sudo, ./run exec changed the user, the home or the locale"

"$run" install 2>~/refusal && fail "./run install found a GIMP where there is none"
grep 'No GIMP was found' ~/refusal
