# SPDX-License-Identifier: LGPL-3.0-or-later
"""The pictures that the benchmarks run on."""

import os

import numpy as np
from PIL import Image

from tests import ROOT
from tests.plugin.gegl.arrays import opaque

WALLPAPERS = [f"/usr/share/backgrounds/{name}_by_Aitzol_Berasategi.jpg"
              for name in ("life", "picosdeeuropa")]


def textured(width, height):
    """8-bit photos side by side in stripes, repeated rather than enlarged to keep their texture."""
    named = os.environ.get("EDGEWISE_PHOTOS")
    paths = named.split(os.pathsep) if named else WALLPAPERS
    stripes = []
    for path in paths:
        photo = np.asarray(Image.open(path).convert("RGB").convert("RGBA"))
        rows, columns = ((np.arange(wanted) + (size - wanted) // 2) % size for wanted, size
                         in zip((height, -(-width // len(paths))), photo.shape))
        stripes.append(photo[rows][:, columns])
    return np.ascontiguousarray(np.hstack(stripes)[:, :width])


def sample(name, mode="RGB"):
    return opaque(np.asarray(Image.open(ROOT / f"data/samples/{name}.jpg").convert(mode)) / 255)


def mosaic():
    """All three samples, unscaled, in 1024 x 912 pixels."""
    top = np.hstack([sample("portrait"), sample("dandelion")[250:762, 650:1162]])
    return np.vstack([top, np.hstack([sample("coffee"), sample("dandelion")[300:700, 300:724]])])
