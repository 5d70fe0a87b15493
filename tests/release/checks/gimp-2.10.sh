#!/usr/bin/env bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# With GIMP 2.10 and GEGL 0.4.42, the module installs, and its tests pass.
source "$(dirname -- "${BASH_SOURCE[0]}")/../lib.sh"

enter_clone
./run install | tee ~/said
grep 'It needs GIMP 3' ~/said
[[ $(pkg-config --modversion gegl-0.4) == 0.4.42 ]] || fail "this is not GEGL 0.4.42"

# GIMP 2.10 cannot script an operation, but it can show that it loads the module.
LD_DEBUG=files gimp-console -i -d -f -b '(gimp-quit 0)' >~/loaded 2>&1
grep -a 'calling init: .*/edgewise/edgewise.so' ~/loaded
./run uninstall
expect_clean_home

sudo apt-get install -y -q --no-install-recommends gegl python3-gi python3-numpy python3-pytest python3-pil
meson setup build | tee ~/said
grep 'the plug-in needs GIMP 3' ~/said
meson configure build-module -Dtests=true
meson test -C build-module --verbose --suite pytest-gegl | tee ~/said
grep -E '^Ok: +1' ~/said
