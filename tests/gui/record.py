# SPDX-License-Identifier: LGPL-3.0-or-later
"""Keeps what this build leaves in a user's hands, for later builds to be tested on.

Usage: ./run exec python3 tests/gui/record.py tests/gimp/released/version-N
"""

import shutil
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from application import Gimp
from arrays import scene

# What is set in each dialog: first for a saved preset, then for the run that leaves last values.
SETTINGS = {
    "smooth": (dict(radius=5.5, threshold=6.5), dict(radius=3.5, threshold=11.5)),
    "tone": (dict(shadows=1.25, detail=1.75), dict(exposure=0.35, highlights=-0.75)),
    "denoise": (dict(strength=0.75), dict(color_strength=1.5)),
    "flash": (dict(detail=0.5), dict(flash_mix=0.25)),
    "split": (dict(radius=7.5), dict(scales=3)),
    "frames": (dict(frame_radius=1), dict(strength=1.5)),
    "mask": (dict(brush_size=40, exposure=0.5), dict(brush_feather=0.25, threshold=14.5)),
}

folder = Path(sys.argv[1]).resolve()
folder.mkdir()
with Gimp() as gimp:
    gimp.run("import pathlib, stored; stored.record(pathlib.Path(folder))", folder=str(folder))
    for tool, (preset, last) in SETTINGS.items():
        gimp.show(pixels=scene())
        gimp.run("""
            other = add_layer(image, pixels[::-1])
            image.set_selected_layers([layer, other] if tool == "frames" else [layer])""",
                 tool=tool)
        dialog = gimp.open(tool)
        dialog.set(**preset)
        dialog.click("Save Settings")
        dialog.set(**last)
        if tool == "mask":
            gimp.desktop.click(*dialog.point("preview"))
            dialog.settle()
        dialog.ok()
    for path in (gimp.profile / "plug-in-settings").glob("*edgewise*"):
        shutil.copy(path, folder)
    shutil.copy(gimp.profile / "edgewise-dialog.ini", folder)
