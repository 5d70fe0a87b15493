# SPDX-License-Identifier: LGPL-3.0-or-later
"""Keeps what this build leaves in a user's hands, for later builds to be tested on.

Usage: ./run exec python3 tests/ui/dialogs/record.py tests/plugin/gimp/released/version-N
"""

import shutil
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from tests.plugin.gegl.arrays import scene
from tests.plugin.gegl.subjects import light, shoot
from tests.ui.dialogs.application import Gimp

# What is set in each dialog: first for a saved preset, then for the run that leaves last values.
SETTINGS = {
    "smooth": (dict(radius=5.5, threshold=6.5), dict(radius=3.5, threshold=11.5)),
    "tone": (dict(shadows=1.25, detail=1.75), dict(exposure=0.35, highlights=-0.75)),
    "denoise": (dict(strength=0.75), dict(color_strength=1.5)),
    "sharpen": (dict(amount=1.25), dict(size=1.5)),
    "flash": (dict(detail=0.5), dict(flash_mix=0.25)),
    "split": (dict(radius=7.5), dict(scales=3)),
    "frames": (dict(frame_radius=1), dict(strength=1.5)),
    "mask": (dict(brush_size=40), dict(brush_feather=0.25, threshold=14.5)),
    "local": (dict(brush_size=30), dict(brush_flow=0.5)),
    "skin": (dict(amount=0.5), dict(pores=0.75, size=4.5)),
    "refine": (dict(width=12), dict(shift=0.25, brush_size=30)),
    "merge": (dict(deghost=0.25), dict(correction_2=0.5, align=False)),
}

folder = Path(sys.argv[1]).resolve()
folder.mkdir()
with Gimp() as gimp:
    gimp.run("from tests.plugin.gimp import stored; stored.record(folder)", folder=folder)
    for tool, (preset, last) in SETTINGS.items():
        shots = [shoot(light(160, 120), stops) for stops in (0, 2)]
        first, second = shots if tool == "merge" else (scene(), scene()[::-1])
        gimp.show(pixels=first)
        gimp.run("""
            other = add_layer(image, second)
            image.set_selected_layers([layer, other] if tool in ("frames", "merge") else [layer])
            if tool == "refine":
                image.select_ellipse(Gimp.ChannelOps.REPLACE, 30, 20, 90, 70)""",
                 tool=tool, second=second)
        dialog = gimp.open(tool)
        if tool == "local":
            dialog.click("new-brush")
        dialog.set(**preset)
        dialog.click("Save Settings")
        dialog.set(**last)
        if tool in ("mask", "skin"):
            gimp.desktop.click(*dialog.point("preview"))
            dialog.settle()
        dialog.ok()
    for path in (gimp.profile / "plug-in-settings").glob("*edgewise*"):
        shutil.copy(path, folder)
    shutil.copy(gimp.profile / "edgewise-dialog.ini", folder)

    # The layer mask is the picture that these strokes made.
    gimp.reset()
    gimp.show(pixels=scene(96, 72, noise=0))
    dialog = gimp.open("mask")
    dialog.set(brush_size=16)
    dialog.click("zoom-100")
    x, y, _, _ = dialog.layer_box(96, 72)
    gimp.desktop.drag([(x + 15, y + 15), (x + 40, y + 20), (x + 45, y + 50)])
    dialog.click("brush-mode:exclude")
    gimp.desktop.drag([(x + 30, y + 8), (x + 30, y + 30)])
    dialog.choose("output", "Layer mask")
    dialog.ok()
    gimp.run("stored.save(image, path)", path=folder / "strokes.xcf")
