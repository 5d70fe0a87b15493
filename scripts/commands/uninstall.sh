#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# ./run uninstall: removes what ./run install put in the user's folders.
exec "$(dirname -- "${BASH_SOURCE[0]}")/../../packaging/install.sh" --uninstall "$@"
