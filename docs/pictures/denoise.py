# SPDX-License-Identifier: LGPL-3.0-or-later
"""Denoise and Smooth Across Frames, on a sample photo with a simulated camera's noise."""


import numpy as np
from album import SAMPLES, save, save_dialog, side_by_side

from tests.plugin.gegl.arrays import opaque
from tests.plugin.gegl.camera import burst, load, shoot
from tests.ui.dialogs.application import Gimp

FACE = (slice(20, 300), slice(85, 365))
PATH = (slice(110, 350), slice(190, 470))


def denoise(gimp: Gimp) -> None:
    noisy = shoot(load(SAMPLES / "portrait.jpg"), 0.002, jpeg=True)
    gimp.show(pixels=opaque(noisy))
    dialog = gimp.open("denoise", first_time=True)
    panels = {"Before": noisy[FACE], "Denoise": dialog.pixels(512, 512)[FACE]}
    dialog.click("show:removed")
    panels["Removed noise"] = dialog.pixels(512, 512)[FACE]
    save("denoise-before-after", side_by_side(panels))
    for button in ("show:result", "split", "zoom-in"):
        dialog.click(button)
    save_dialog("denoise-dialog", dialog)


def frames(gimp: Gimp) -> None:
    shots = burst(load(SAMPLES / "coffee.jpg"), 5, 0.004, shake=2)[1]
    gimp.show(pixels=opaque(shots[0]))
    gimp.run("""
        layer.set_name("Shot 1")
        others = [add_layer(image, shot, f"Shot {i + 2}") for i, shot in enumerate(rest)]
        image.set_selected_layers([layer] + others)""", rest=[opaque(shot) for shot in shots[1:]])
    dialog = gimp.open("frames")
    save("frames-before-after", side_by_side({
        "One shot": shots[2][PATH],
        "Plain mean of five": np.mean(shots, 0)[PATH],
        "Smooth Across Frames": dialog.pixels(600, 400)[PATH],
    }))
    dialog.click("show:motion")
    save_dialog("frames-dialog", dialog)


def make(gimp: Gimp) -> None:
    denoise(gimp)
    gimp.reset()
    frames(gimp)
