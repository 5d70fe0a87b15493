# SPDX-License-Identifier: LGPL-3.0-or-later
"""The lint's check of who may use whom must catch each kind of knot."""

import pytest

INCLUDE = '#include "{}"\n'.format


@pytest.mark.parametrize("files, fault", [
    ({"core/fields/a.c": INCLUDE("core/base/b.h"), "core/base/b.h": ""}, None),
    ({"core/base/b.c": INCLUDE("core/fields/a.h"), "core/fields/a.h": ""}, "may not use"),
    ({"ui/dialog/a.c": INCLUDE("plugin/gegl/b.h"), "plugin/gegl/b.h": ""}, "may not use"),
    ({"core/tools/a/a.c": INCLUDE("core/tools/b/b.h"), "core/tools/b/b.h": ""}, None),
    ({"core/tools/a/a.c": INCLUDE("core/tools/b/own.h"), "core/tools/b/own.h": ""}, "private"),
    ({"ui/dialog/a.h": INCLUDE("ui/dialog/b.h"), "ui/dialog/b.c": INCLUDE("ui/dialog/a.h"),
      "ui/dialog/b.h": ""}, "circle"),
    ({"ui/dialog/a.c": "ew_a (void) { ew_b (); }", "ui/dialog/b.c": "ew_b (void) { ew_a (); }"},
     "circle"),
    ({"ui/new/a.c": ""}, "no folder"),
], ids=["down", "up", "module", "public", "private", "includes", "calls", "unlisted"])
def test_layering(shell, source, tmp_path, files, fault):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    result = shell("python3", source / "scripts/layering.py", tmp_path)
    assert (result.returncode == 0) == (fault is None)
    assert not fault or fault in result.stdout + result.stderr
