# SPDX-License-Identifier: LGPL-3.0-or-later
"""The picture that the frame's tests work on: small enough to be seen whole at 100%."""

import numpy as np

from tests.plugin.gegl.arrays import scene

WIDTH, HEIGHT = 320, 240
PHOTO = scene(WIDTH, HEIGHT, noise=0.04)


def as_bytes(pixels):
    return np.round(255 * pixels[..., :3])


def layer_bytes(gimp):
    return as_bytes(gimp.run("pixels_of(layer)"))
