# SPDX-License-Identifier: LGPL-3.0-or-later
"""Smooth's dialog, and a portrait before and after two of its looks."""

from album import SAMPLES, save, save_dialog, side_by_side

from tests.ui.dialogs.application import Gimp

FACE = (slice(5, 285), slice(85, 365))


def make(gimp: Gimp) -> None:
    gimp.show_file(SAMPLES / "portrait.jpg")
    dialog = gimp.open("smooth")
    dialog.click("original")
    panels = {"Before": dialog.pixels(512, 512)[FACE]}
    dialog.click("original")
    for caption, button in (("Skin", "look:0"), ("Cartoon", "look:2")):
        dialog.click(button)
        panels[caption] = dialog.pixels(512, 512)[FACE]
    save("smooth-before-after", side_by_side(panels))
    gimp.reset()

    gimp.show_file(SAMPLES / "coffee.jpg")
    dialog = gimp.open("smooth", first_time=True)
    dialog.set(radius=6, threshold=14, iterations=2)
    for button in ("advanced", "split", "zoom-in"):
        dialog.click(button)
    save_dialog("smooth-dialog", dialog)
