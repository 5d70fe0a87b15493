#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# throwaway.sh BASE INPUT SCRIPT (as root): runs SCRIPT on an overlay of the system BASE, with the
# folder INPUT at /input. Every change and every process is gone afterwards. The user has sudo
# there, a home with a space and accents in its path, and a decimal-comma locale.
set -euo pipefail
export PATH=$PATH:/usr/sbin:/sbin

if (($$ != 1)); then
  scratch=$(mktemp -d -- "$1.XXXXXX")
  trap 'rm -rf --one-file-system -- "$scratch"' EXIT
  unshare --mount --pid --fork --kill-child "$0" "$@" "$scratch"
  exit
fi

base=$1 input=$2 script=$3
cd -- "$4"
mkdir lower upper work root
mount --bind "$base" lower
mount -t overlay overlay -o lowerdir=lower,upperdir=upper,workdir=work root
cd root
cp -R -- "$input" input
chmod -R a+rX input
mount --rbind /dev dev
mount -t proc proc proc
# Packages apply their sysctl files when installed, and the kernel is the real system's.
mount --bind -o ro proc/sys proc/sys
# Not chroot: within one, the kernel refuses the namespaces that ./run itself uses.
mkdir old
pivot_root . old
cd /
hash -r
umount --lazy /old

home='/home/Zoé Müller'
useradd --create-home --home-dir "$home" zoe
chown -R zoe /input
echo 'zoe ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/zoe
echo "127.0.0.1 $(uname -n)" >>/etc/hosts
setpriv --reuid zoe --regid zoe --init-groups \
  env -i -C "$home" HOME="$home" USER=zoe PATH=/usr/local/bin:/usr/bin LANG=de_DE.UTF-8 \
  ${http_proxy:+"http_proxy=$http_proxy"} "$script"
