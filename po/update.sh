#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run exec po/update.sh          remakes edgewise.pot from the sources, and merges it into each
#                                  language of LINGUAS, starting a .po for one that has none
# ./run exec po/update.sh FILE     only writes the template, to FILE
set -euo pipefail

po=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd -P)

# Every source is searched, so there is no list of files to keep complete.
extract() (
  cd -- "$po/.."
  find core plugin ui -name '*.[ch]' | LC_ALL=C sort |
    xgettext --files-from=- --output=- --from-code=UTF-8 --package-name=edgewise --foreign-user \
      --add-comments=Translators --add-location=file --keyword=_ --keyword=N_ \
      --keyword=C_:1c,2 --keyword=NC_:1c,2 --keyword=g_dgettext:2 --keyword=g_dngettext:2,3 \
      --keyword=g_dpgettext2:2c,3 --flag=g_strdup_printf:1:c-format --flag=g_set_error:4:c-format |
    sed -e '/^"POT-Creation-Date:/d' -e 's/charset=CHARSET/charset=UTF-8/' \
      -e '1s/.*/# Translations of Edgewise./' \
      -e '2s/.*/# SPDX-License-Identifier: LGPL-3.0-or-later/' -e '/^# FIRST AUTHOR/d'
)

if (($# > 0)); then
  extract >"$1"
  exit
fi

extract >"$po/edgewise.pot"
sed -e '/^#/d' -e '/^$/d' "$po/LINGUAS" | while read -r language; do
  if [[ -f $po/$language.po ]]; then
    msgmerge --quiet --update --backup=none --previous "$po/$language.po" "$po/edgewise.pot"
  else
    msginit --no-translator --locale="$language.UTF-8" -i "$po/edgewise.pot" -o "$po/$language.po"
  fi
  msgfmt --check-format --statistics --verbose -o /dev/null "$po/$language.po"
done
