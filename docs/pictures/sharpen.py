# SPDX-License-Identifier: LGPL-3.0-or-later
"""Sharpen, on a sample photo that has been made soft."""

import numpy as np
from album import SAMPLES, save, save_dialog, side_by_side
from PIL import Image, ImageFilter

from tests.plugin.gegl.arrays import opaque
from tests.ui.dialogs.application import Gimp

FACE = (slice(20, 300), slice(85, 365))


def make(gimp: Gimp) -> None:
    photo = Image.open(SAMPLES / "portrait.jpg").filter(ImageFilter.GaussianBlur(1.2))
    soft = np.asarray(photo, np.float32) / 255
    gimp.show(pixels=opaque(soft))
    dialog = gimp.open("sharpen", first_time=True)
    panels = {"Before": soft[FACE], "Sharpen": dialog.pixels(512, 512)[FACE]}
    dialog.click("show:change")
    panels["Where it acts"] = dialog.pixels(512, 512)[FACE]
    save("sharpen-before-after", side_by_side(panels))
    for button in ("show:result", "split", "zoom-in"):
        dialog.click(button)
    save_dialog("sharpen-dialog", dialog)
