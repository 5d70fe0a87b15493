# SPDX-License-Identifier: LGPL-3.0-or-later
"""What the tests that run over every tool give each one, so that it has something to do."""

import json

import numpy as np

from tests.plugin.gegl.arrays import Gegl, opaque, scene


def masks(*each):
    return json.dumps({"version": 1, "masks": each})


# It is the same whatever is done to the layer.
EVERYWHERE = {"kind": "brush", "invert": True}
_SETTINGS = {
    "smooth": dict(radius=3.5, threshold=12.0),
    "guided": dict(radius=3.5, threshold=12.0),
    "tone": dict(contrast=0.6, detail=1.5, texture=1.0, roll_off=True),
    "sharpen": dict(amount=1.5, size=1.5),
    "skin": dict(anywhere=True),
    "local": dict(masks=masks(dict(exposure=-0.3, detail=1.5, hue=20, smooth=0.5,
                                   parts=[EVERYWHERE]))),
    "mask": dict(show="result", exposure=1.0, saturation=0.5),
}


def settings(name):
    return dict(_SETTINGS.get(name, {}))


def takes_aux(name):
    graph = Gegl.Node()
    return graph.create_child(f"edgewise:{name}").has_pad("aux")


def aux(name, width=160, height=120):
    """A second layer that goes with scene(width, height); None for a tool that takes none."""
    if not takes_aux(name):
        return None
    if name == "refine":
        return opaque(np.broadcast_to(np.arange(width) < width // 2, (height, width)) * 1.0)
    if name != "mask":
        return opaque(scene(width, height, noise=0.004)[..., :3] ** 0.8)
    strokes = np.zeros((height, width, 4), np.float32)
    strokes[height // 8:height // 4 + 1, :width // 2 + 1] = (0, 0, 0, 1)
    strokes[height // 2:height * 5 // 8 + 1, width // 4:width // 2 + 1] = (1, 1, 1, 1)
    return strokes
