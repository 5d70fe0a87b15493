# SPDX-License-Identifier: LGPL-3.0-or-later
"""The preview on a 24 MP layer: from a slider to a new frame, and from the menu to a picture."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from tests import ROOT

PHOTO = ROOT / "data/samples/dandelion.jpg"
TOOLS = ["smooth", "denoise", "sharpen", "flash", "tone", "split", "skin", "mask", "frames"]
# The dialog's size that gives its canvas 1280 x 800.
WINDOW = "[window]\nwidth=1646\nheight=934\n"
LAPS = 3


def seconds_until(condition, start):
    while not condition():
        assert time.perf_counter() - start < 120, "the dialog does not answer"
        time.sleep(0.02)
    return time.perf_counter() - start


def time_opening(gimp, tool, box, photo):
    """Until `photo` is recognized at `box` on the screen, and until the preview is final."""
    def is_shown():
        seen = gimp.desktop.screenshot(box)[::8, ::8].ravel()
        return (seen.std() > 0 and np.corrcoef(seen, photo.ravel())[0, 1] > 0.8
                and np.abs(seen - photo.ravel().astype(int)).mean() < 20)

    item = gimp.menu_item(tool)
    start = time.perf_counter()
    item.activate()
    first = seconds_until(is_shown, start)
    dialog = gimp.find_dialog()
    final = seconds_until(lambda: not dialog.is_sensitive("busy"), start)
    dialog.cancel()
    return first, final


def median_opening(gimp, tool):
    """The canvas's width and height, and the two times."""
    dialog = gimp.open(tool)
    x, y, width, height = dialog.box("preview")
    box = x + width // 4, y + height // 4, width // 2, height // 2
    photo = gimp.desktop.screenshot(box)[::8, ::8]
    dialog.cancel()
    laps = [time_opening(gimp, tool, box, photo) for _ in range(LAPS)]
    return width, height, *map(statistics.median, zip(*laps))


def from_the_menu(gimp, tools):
    gimp.run("from tests.bench.apply import tiled_photo")
    gimp.show("new_image(tiled_photo(), Gimp.Precision.U8_NON_LINEAR, alpha=False)[0]")
    gimp.run("second = layer.copy(); image.insert_layer(second, None, 1)")
    (gimp.profile / "edgewise-dialog.ini").write_text(WINDOW)
    print(f"{'dialog':9}{'canvas':>10}{'first picture':>15}{'final':>9}")
    for tool in tools:
        gimp.run("image.set_selected_layers([layer, second][:count])",
                 count=2 if tool == "frames" else 1)
        width, height, first, final = median_opening(gimp, tool)
        print(f"{tool:9}{width:6}x{height}{first:13.2f} s{final:7.2f} s", flush=True)


def main(tools=()):
    from tests.ui.dialogs.application import Gimp

    print(__doc__, flush=True)
    program = Path(os.environ["EDGEWISE_BUILD"], "tests/ui/preview/bench-preview")
    subprocess.run([program, PHOTO, *tools], check=True)
    with Gimp(size=(1920, 1080)) as gimp:
        from_the_menu(gimp, tools or TOOLS)


if __name__ == "__main__":
    main(sys.argv[1:])
