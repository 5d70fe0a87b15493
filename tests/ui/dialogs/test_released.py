# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialogs take up the last values and the strokes that released builds have left."""

import shutil

import numpy as np
import pytest

from tests.plugin.gegl.arrays import scene
from tests.plugin.gimp.settings_files import read_settings, released

# These do not carry over from one photo to the next.
AFRESH = {"mask": {"brush-view", "output"}, "local": {"brush-size", "mask"},
          "skin": {"skin-1-x", "skin-1-y"}, "merge": {"correction-2"}}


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


@pytest.mark.parametrize("path", released("strokes.xcf"))
def test_old_strokes_paint_the_mask_that_they_did(gimp, path):
    gimp.show_file(path)
    then = gimp.run("coverage_of(layer.get_mask())")
    gimp.run("layer.remove_mask(Gimp.MaskApplyMode.DISCARD)")
    dialog = gimp.open("mask")
    dialog.click("restore")
    dialog.choose("output", "Layer mask")
    dialog.ok()
    assert np.ptp(then) > 0.9
    assert np.abs(gimp.run("coverage_of(layer.get_mask())") - then).max() < 1.01 / 255
