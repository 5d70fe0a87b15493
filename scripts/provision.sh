#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# The only steps that run as root. Each can be interrupted and run again.
#   provision.sh bootstrap ROOT SUITE     make a minimal Debian in the folder ROOT
#   provision.sh install ROOT PACKAGE…    install packages in ROOT, which may be /
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/common.sh"

export PATH=$PATH:/usr/sbin:/sbin LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive
unset TMPDIR LANGUAGE
umask 022

# The root gets its name only when it is whole. Downloads are kept until then.
bootstrap() {
  local root=$1 suite=$2 work
  [[ ! -d $root ]] || return 0
  unshare --mount true 2>/dev/null ||
    die "even root may not mount here, as in a container without privileges." \
      "Use a system that has GIMP 3, such as the container image debian:13."
  mkdir -p -- "$root.partial/downloads"
  rm -rf --one-file-system -- "$root.partial/root"
  # debootstrap cannot take a path with spaces, so it sees the folder under a plain name. The
  # mounts, its own included, are private and end with it.
  work=$(mktemp -d)
  # shellcheck disable=SC2016 # expanded by the inner shell
  quietly unshare --mount sh -ec '
    mount --bind "$1" "$2"
    debootstrap --variant=minbase --cache-dir="$2/downloads" "$3" "$2/root"' \
    - "$root.partial" "$work" "$suite" || die "could not make the Debian root. Run again to resume."
  rmdir -- "$work"
  mv -- "$root.partial/root" "$root"
  rm -rf --one-file-system -- "$root.partial"
}

within() {
  local root=$1
  if [[ $root == / ]]; then
    "${@:2}"
    return
  fi
  # shellcheck disable=SC2016 # expanded by the inner shell
  unshare --mount sh -ec '
    mount --rbind /dev "$1/dev"
    mount -t proc -o ro proc "$1/proc"
    exec chroot "$@"' - "$@"
}

prepare_root() {
  local root=$1
  cp --remove-destination /etc/resolv.conf /etc/hosts "$root/etc/"
  # Packages must not start services from inside the root.
  printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
  chmod +x "$root/usr/sbin/policy-rc.d"
  # The root can be made again, so it need not survive a power cut; this halves the time.
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/edgewise"
}

install_packages() {
  local root=$1
  local apt=(apt-get -q -y -o DPkg::Lock::Timeout=600 -o Acquire::Retries=3)
  if [[ $root != / ]]; then
    prepare_root "$root"
    # Finishes an interrupted installation; what it cannot, --fix-broken does.
    within "$root" dpkg --configure -a >/dev/null 2>&1 || true
  fi
  # One unreachable source of the user's should not stop an install from the others.
  quietly within "$root" "${apt[@]}" update || say "going on with the package lists at hand."
  if [[ $root != / ]]; then
    quietly within "$root" "${apt[@]}" install --no-install-recommends --fix-broken
  fi
  quietly within "$root" "${apt[@]}" install --no-install-recommends "${@:2}" ||
    die "could not install the packages. Run again to resume."
  if [[ $root != / ]]; then
    within "$root" apt-get clean
  fi
}

exec </dev/null
case ${1-}:${2-} in
  bootstrap:/?*) locked "$2.lock" bootstrap "${@:2}" ;;
  install:/) install_packages "${@:2}" ;;
  install:/?*) locked "$2.lock" install_packages "${@:2}" ;;
  *) die "usage: provision.sh bootstrap ROOT SUITE | install ROOT PACKAGE…" ;;
esac
