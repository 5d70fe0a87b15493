# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialog of Merge Exposures, on three shots simulated from a sample photo."""

import numpy as np
from album import SAMPLES, save_dialog
from PIL import Image

from tests.plugin.gegl.subjects import shoot
from tests.ui.dialogs.application import Gimp


def make(gimp: Gimp) -> None:
    photo = np.asarray(Image.open(SAMPLES / "dandelion.jpg").reduce(2)) / 255
    # The brightest parts get back some of the light that the camera took from them.
    light = photo ** 2.2 / (1.1 - photo.mean(2, keepdims=True) ** 2)
    first, *others = (shoot(light, stops) for stops in (-3, 0, 2))
    gimp.show(pixels=first)
    gimp.run("""
        layer.set_name("Dark")
        for name, shot in zip(("Middle", "Bright"), shots):
            add_layer(image, shot, name)""", shots=others)
    save_dialog("merge-dialog", gimp.open("merge", first_time=True))
