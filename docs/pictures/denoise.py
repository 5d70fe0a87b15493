# SPDX-License-Identifier: LGPL-3.0-or-later
"""Denoise, on a photo with its own faint noise, and with that of a simulated high ISO."""

from album import PHOTOS, canvas, save_dialog, save_row, split_at_full_size

from tests.plugin.gegl.arrays import opaque
from tests.plugin.gegl.camera import load, shoot
from tests.ui.dialogs.application import Gimp

BIRD = (slice(220, 640), slice(480, 1040))
HEAD = (slice(240, 460), slice(690, 990))


def make(gimp: Gimp) -> None:
    gimp.show_file(PHOTOS / "osprey.jpg")
    before = canvas(gimp)
    gimp.open("denoise", first_time=True).ok()
    save_row("denoise-faint", {"Before": before[HEAD], "Denoise": canvas(gimp)[HEAD]}, 600)
    gimp.reset()

    before = shoot(load(PHOTOS / "osprey.jpg"), 0.004, jpeg=True)
    gimp.show(pixels=opaque(before))
    dialog = gimp.open("denoise", first_time=True)
    split_at_full_size(dialog, before, 0.43, 0.2)
    save_dialog("denoise-dialog", dialog)
    dialog.ok()
    save_row("denoise-before-after", {"Before": before[BIRD], "Denoise": canvas(gimp)[BIRD]}, 560)
