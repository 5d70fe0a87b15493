#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# stand-ins.sh SYSROOT (as root): Debian has no GLib, GTK, GEGL or GIMP for mingw-w64. This makes
# enough of them to compile and link against, from the system's own: the same headers with Windows'
# types, and import libraries with the same symbols. What is linked so cannot be run.
set -euo pipefail

sysroot=$1
system=$(pkg-config --variable=libdir glib-2.0)

# import_library NAME: the symbols come from the standard input, as nm prints them.
import_library() {
  {
    printf 'LIBRARY "lib%s.dll"\nEXPORTS\n' "$1"
    awk '$2 != "A" { sub(/@.*/, "", $3); print $3, ($2 == "T" ? "" : "DATA") }'
  } >"$sysroot/lib/$1.def"
  x86_64-w64-mingw32-dlltool --input-def "$sysroot/lib/$1.def" --output-lib "$sysroot/lib/lib$1.a"
}

mkdir -p -- "$sysroot/include/glib-config/glib" "$sysroot/lib/pkgconfig"
sed -E -e 's/^(typedef (un)?signed) long /\1 long long /' \
  -e 's/val##(U?)L\)/val##\1LL)/; s/"l([iu]?)"/"ll\1"/' \
  -e 's/^(#define G_M(AX|IN)S?SIZE\s+G_M(AX|IN)U?)LONG/\1INT64/' \
  -e 's/\(g(u?)long\) \(([piu])\)/(g\1int64) (\2)/' \
  -e 's/(GLIB_SIZEOF_LONG +)8/\14/; s/typedef int GPid/typedef void *GPid/' \
  -e 's/#define G_OS_UNIX/#define G_OS_WIN32\n#define G_PLATFORM_WIN32/' \
  "$system/glib-2.0/include/glibconfig.h" >"$sysroot/include/glib-config/glibconfig.h"
echo 'gchar *g_win32_get_package_installation_directory_of_module (gpointer module);' \
  >"$sysroot/include/glib-config/glib/gwin32.h"

for package in gmodule-no-export-2.0 cairo cairo-gobject gtk+-3.0 gegl-0.4 gimp-3.0 gimpui-3.0; do
  libraries=$(pkg-config --libs-only-l "$package" | sed -E 's/ -lm\b//')
  for library in $libraries; do
    [[ -f $sysroot/lib/lib${library#-l}.a ]] && continue
    {
      nm --dynamic --defined-only "$system/lib${library#-l}.so"
      [[ $library != -lglib-2.0 ]] || echo '0 T g_win32_get_package_installation_directory_of_module'
    } | import_library "${library#-l}"
  done
  cat >"$sysroot/lib/pkgconfig/$package.pc" <<EOF
prefix=/usr/local
pluginsdir=/usr/local/lib/gegl-0.4
gimplibdir=/usr/local/lib/gimp/3.0
Name: $package
Description: A stand-in
Version: $(pkg-config --modversion "$package")
Cflags: -I$sysroot/include/glib-config $(pkg-config --cflags-only-I "$package" | sed -E 's|-I/usr/include/[^/ ]*-linux-gnu ||')
Libs: $libraries
EOF
done

# The one folder of headers that pkg-config does not name.
ln -sfn /usr/include/gexiv2 "$sysroot/include/gexiv2"

# GNU libintl, which GIMP for Windows ships.
cat >"$sysroot/include/libintl.h" <<'EOF'
#pragma once
#include <stddef.h>
char *gettext (const char *) __attribute__ ((format_arg (1)));
char *dgettext (const char *, const char *) __attribute__ ((format_arg (2)));
char *ngettext (const char *, const char *, unsigned long);
char *bindtextdomain (const char *, const char *);
wchar_t *wbindtextdomain (const char *, const wchar_t *);
char *bind_textdomain_codeset (const char *, const char *);
EOF
sed -nE 's/.* \*([a-z_]+) \(.*/0 T \1/p' "$sysroot/include/libintl.h" | import_library intl
