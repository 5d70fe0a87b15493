# SPDX-License-Identifier: LGPL-3.0-or-later
# Builds a zip for GIMP on Windows. docs/install.md says where its two folders go.
name: Windows
on: workflow_dispatch
permissions:
  contents: read
jobs:
  zip:
    runs-on: windows-latest
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: CLANG64
          install: zip
          pacboy: cc:p meson:p pkgconf:p gettext-tools:p gimp:p opencv:p
      - name: Build, and test the core
        run: |
          meson setup build --buildtype=release -Dgimp=enabled -Dfaces=enabled \
            -Dcascade_dir="$(cygpath -m "$MINGW_PREFIX")/share/opencv4/haarcascades" \
            -Dplugin_dir="$(cygpath -m "$PWD")/zip/plug-ins" \
            -Dmodule_dir="$(cygpath -m "$PWD")/zip/gegl-0.4/plug-ins"
          meson test -C build --suite core --print-errorlogs
      - name: Pack
        run: |
          meson install -C build
          cp COPYING COPYING.LESSER docs/install.md zip/
          cd zip
          zip -r ../edgewise-windows-x86_64.zip .
      - uses: actions/upload-artifact@v4
        with:
          name: edgewise-windows-x86_64
          path: edgewise-windows-x86_64.zip
