# SPDX-License-Identifier: LGPL-3.0-or-later
"""A portrait with Even Skin."""

from album import SAMPLES, save, side_by_side

from tests.ui.dialogs.application import Gimp

FACE = (slice(5, 285), slice(85, 365))


def make(gimp: Gimp) -> None:
    gimp.show_file(SAMPLES / "portrait.jpg")
    dialog = gimp.open("skin", first_time=True)
    panels = {}
    for caption, buttons in (("Before", ["original"]), ("Mask", ["original", "show:mask"]),
                             ("Even Skin", ["show:result"])):
        for button in buttons:
            dialog.click(button)
        panels[caption] = dialog.pixels(512, 512)[FACE]
    save("skin-before-after", side_by_side(panels))
