# SPDX-License-Identifier: LGPL-3.0-or-later
"""Even Skin on 24 MP in GIMP, with the sample portrait enlarged."""

import tempfile

import numpy as np
from PIL import Image

from tests import ROOT
from tests.bench import in_gimp, preview
from tests.bench.apply import own, seconds
from tests.bench.in_gimp import report

SIZE = 6000, 4000
# The part of the sample, and how often it is repeated across and down.
SHOTS = {"close-up": ((75, 15, 375, 215), 1, 1), "half-length": ((0, 0, 512, 341), 1, 1),
         "twelve faces": ((85, 15, 385, 281), 4, 3)}


def shot(name):
    box, across, down = SHOTS[name]
    one = Image.open(ROOT / "data/samples/portrait.jpg").resize(
        (SIZE[0] // across, SIZE[1] // down), box=box)
    pixels = np.tile(one, (down, across, 1))
    grain = np.random.default_rng(0).integers(-3, 4, (*pixels.shape[:2], 1), np.int16)
    return Image.fromarray((pixels + grain).clip(0, 255).astype(np.uint8))


def measure(*paths):
    """Runs inside GIMP."""
    from tests.plugin.gimp import stored
    from tests.plugin.gimp.images import Gimp, call

    blur = own("gegl:gaussian-blur", std_dev_x=8.0, std_dev_y=8.0)
    for name, path in zip(SHOTS, paths):
        image = stored.load(path)
        for spots in (0.0, 0.5):
            def even(layer, spots=spots):
                call("skin", layer.get_image(), layer, spots=spots, dither=True)

            rounds = [[seconds(each, image, 1) for each in (blur, even)] for _ in range(3)]
            unit, taken = map(min, zip(*rounds))
            copy = image.duplicate()
            # A layer with an effect is not left to GIMP, so the plug-in's memory is the tool's.
            layer = copy.get_layers()[0]
            layer.append_filter(Gimp.DrawableFilter.new(layer, "gegl:invert-linear", ""))
            peak = in_gimp.with_peak(even, layer)[1]
            copy.delete()
            report(f"{name}, spots {spots}: OK takes {taken:.1f} s, or {taken / unit:.2f} Gaussian "
                   f"Blurs; {peak * 2**20 / 24e6:.0f} bytes a pixel")
        image.delete()


def main():
    from tests.ui.dialogs.application import Gimp

    print(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        paths = [f"{folder}/{name}.tif" for name in SHOTS]
        for name, path in zip(SHOTS, paths):
            shot(name).save(path)
        in_gimp.run("skin", *paths)
        with Gimp() as gimp:
            for name, path in zip(SHOTS, paths):
                gimp.show_file(path)
                first, final = preview.median_opening(gimp, "skin")[2:]
                print(f"{name}: the first picture after {first:.2f} s, the final one {final:.2f} s")


if __name__ == "__main__":
    main()
