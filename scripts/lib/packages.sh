# SPDX-License-Identifier: LGPL-3.0-or-later
# shellcheck shell=bash disable=SC2154 # source_dir is common.sh's
# Reads the package sets, and installs them on the system or in a private root.

# packages_in "SET…": one package a line.
packages_in() {
  awk -v sets=" $1 " 'NF && index(sets, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' \
    "$source_dir/scripts/packages.txt" | LC_ALL=C sort -u
}

# missing_packages ROOT PACKAGE…: those not fully installed. Asking dpkg each time, and keeping
# no record of our own, is what lets an interrupted set-up resume.
missing_packages() {
  # shellcheck disable=SC2016 # dpkg's fields, not the shell's
  LC_ALL=C dpkg-query --admindir="${1%/}/var/lib/dpkg" -W \
    -f '${db:Status-Status} ${Package}\n' 2>/dev/null |
    awk -v wanted="${*:2}" '
      $1 == "installed" { installed[$2] }
      END { n = split(wanted, names); for (i = 1; i <= n; i++) if (!(names[i] in installed)) print names[i] }'
}

as_superuser() {
  if ((EUID == 0)); then
    "$@"
  elif have sudo; then
    sudo --preserve-env=http_proxy,https_proxy,no_proxy -- "$@"
  else
    die "this step needs root, and sudo is not installed. Run it as root, then try again:" \
      "$(printf '%q ' "$@")"
  fi
}

# ensure_packages ROOT PACKAGE…: ROOT is / for the system itself.
ensure_packages() {
  local root=$1 missing
  missing=$(missing_packages "$@")
  [[ -n $missing ]] || return 0
  if [[ $root == / ]]; then
    say "installing on this system with apt, which needs root:" "${missing//$'\n'/ }"
  else
    say "installing in $root with apt, which needs root:" "${missing//$'\n'/ }"
  fi
  # shellcheck disable=SC2086 # package names hold no spaces
  as_superuser "$source_dir/scripts/provision.sh" install "$root" $missing >&2
}
