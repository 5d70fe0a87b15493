# SPDX-License-Identifier: LGPL-3.0-or-later
"""From OK to done in real GIMP: Smooth beside GIMP's own Gaussian Blur on the same 24 MP layer."""

import time
from pathlib import Path

import in_gimp
from in_gimp import report

ROOT = Path(__file__).resolve().parents[2]
WIDTH, HEIGHT = 6000, 4000
CASES = [("U8_NON_LINEAR", 2.0), ("U8_NON_LINEAR", 16.0), ("U16_NON_LINEAR", 16.0),
         ("FLOAT_LINEAR", 16.0)]
LAPS = 2


def tiled_photo():
    """A sample photo, repeated rather than enlarged so that it keeps its texture."""
    import numpy as np
    from gi.repository import Gio
    from images import Gimp, pixels_of

    file = Gio.File.new_for_path(str(ROOT / "data/samples/dandelion.jpg"))
    image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)
    photo = pixels_of(image.get_layers()[0])
    image.delete()
    padding = ((0, HEIGHT - photo.shape[0]), (0, WIDTH - photo.shape[1]), (0, 0))
    return np.pad(photo, padding, "symmetric")


def seconds(action, original, radius, selected=False):
    """The best time that `action` takes on a copy of the image."""
    laps = []
    for _ in range(LAPS):
        image = original.duplicate()
        if selected:
            image.select_rectangle(0, 0, 0, WIDTH - 1, HEIGHT)
        start = time.perf_counter()
        action(image.get_layers()[0], radius)
        laps.append(time.perf_counter() - start)
        image.delete()
    return min(laps)


def smooth(layer, radius):
    from images import Gimp, call

    # This mode does all that OK does. With no last values, it takes the arguments.
    call("smooth", layer.get_image(), layer, Gimp.RunMode.WITH_LAST_VALS, radius=radius,
         threshold=10.0)


def blur(layer, radius):
    from images import Gimp

    effect = Gimp.DrawableFilter.new(layer, "gegl:gaussian-blur", "")
    for axis in ("std-dev-x", "std-dev-y"):
        effect.get_config().set_property(axis, radius)
    layer.merge_filter(effect)


def measure():
    """Runs inside GIMP."""
    from images import Gimp, new_image

    photo = tiled_photo()
    dot, _ = new_image(photo[:1, :1])
    # By the time the user presses OK, the plug-in has long been running.
    start_up = seconds(smooth, dot, 2.0)
    report(f"starting the plug-in takes {start_up:.2f} s, which is not counted below")
    report(f"{'layer':16}{'radius':>7}{'Gaussian Blur':>15}{'Smooth':>16}"
           f"{'through the plug-in':>20}")
    for precision, radius in CASES:
        image, _ = new_image(photo, getattr(Gimp.Precision, precision), alpha=False)
        theirs = seconds(blur, image, radius)
        # With one column left out of the selection, GIMP cannot do the job itself.
        ours = [seconds(smooth, image, radius, selected) - start_up for selected in (False, True)]
        report(f"{precision.lower():16}{radius:7.0f}{theirs:13.2f} s"
               + "".join(f"{taken:10.2f} s{theirs / taken:5.1f}x" for taken in ours))
        image.delete()


def main():
    print(__doc__)
    in_gimp.run("apply")


if __name__ == "__main__":
    main()
