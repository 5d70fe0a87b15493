# SPDX-License-Identifier: LGPL-3.0-or-later
"""The Brush dialog after two strokes, and a suit cut out from two strokes."""

from album import SAMPLES, as_image, save, side_by_side

from tests.ui.dialogs.application import Gimp
from tests.ui.dialogs.widgets import Dialog

SIDE = 512
LOWER_PART = (slice(170, SIDE), slice(0, 400))


def stroke(dialog: Dialog, *points: tuple[int, int]) -> None:
    left, top, _, _ = dialog.layer_box(SIDE, SIDE)
    dialog.desktop.drag([(left + x, top + y) for x, y in points])
    dialog.settle()


def make(gimp: Gimp) -> None:
    gimp.show_file(SAMPLES / "portrait.jpg")
    dialog = gimp.open("mask")
    panels = {"Before": dialog.pixels(SIDE, SIDE)[LOWER_PART]}
    dialog.choose("output", "Layer mask")
    dialog.set(brush_size=110, brush_feather=0.3)
    stroke(dialog, (110, 170), (135, 120), (135, 50), (165, 12))
    stroke(dialog, (275, 10), (322, 50), (330, 130), (315, 190))
    save("brush-dialog", as_image(dialog.screenshot()))

    dialog.click("clear")
    dialog.click("spread:fill")
    dialog.set(brush_size=24)
    stroke(dialog, (90, 290), (60, 380), (200, 470), (250, 400), (330, 290))
    dialog.click("brush-mode:exclude")
    stroke(dialog, (8, 480), (8, 260), (40, 150), (225, 130), (450, 250), (400, 450))
    dialog.desktop.move(0, 0)
    dialog.choose("brush-view", "Mask")
    panels["Mask"] = dialog.pixels(SIDE, SIDE)[LOWER_PART]
    dialog.choose("brush-view", "On white")
    panels["Cut-out"] = dialog.pixels(SIDE, SIDE)[LOWER_PART]
    save("brush-before-after", side_by_side(panels))
    dialog.click("clear")
