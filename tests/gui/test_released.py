# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialogs take up the last values that released builds have left."""

import shutil

import pytest
from arrays import scene
from settings_files import read_settings, released

# These do not carry over from one photo to the next.
AFRESH = {"mask": {"brush-view", "exposure", "warmth", "hue", "saturation", "detail"}}


@pytest.mark.parametrize("path", released("*.last"))
def test_a_dialog_opens_with_old_last_values(gimp, path):
    tool = path.stem.rsplit("-", 1)[1]
    folder = gimp.profile / "plug-in-settings"
    folder.mkdir(exist_ok=True)
    shutil.copy(path, folder)
    shutil.copy(path.with_name("edgewise-dialog.ini"), gimp.profile)
    gimp.show(pixels=scene())
    gimp.run("""
        other = add_layer(image, pixels[::-1])
        image.set_selected_layers([layer, other] if tool == "frames" else [layer])""", tool=tool)
    gimp.open(tool).click("Save Settings")
    now, then = read_settings(folder / f"{path.stem}.default"), read_settings(path)
    assert {key for key in then if now[key] != then[key]} <= AFRESH.get(tool, set())
