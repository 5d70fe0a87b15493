# SPDX-License-Identifier: LGPL-3.0-or-later
"""From OK to done in real GIMP: each tool beside GIMP's own Gaussian Blur on the same layer."""

import time

from tests import ROOT
from tests.bench import in_gimp
from tests.bench.in_gimp import report

WIDTH, HEIGHT = 6000, 4000
PRECISIONS = ["U8_NON_LINEAR", "U16_NON_LINEAR", "FLOAT_LINEAR"]
# Of a dim shot, in 8-bit levels.
NOISE = 5
ROUNDS = 5


def tiled_photo():
    """A sample photo, repeated rather than enlarged so that it keeps its texture."""
    import numpy as np
    from gi.repository import Gio

    from tests.plugin.gimp.images import Gimp, pixels_of

    file = Gio.File.new_for_path(str(ROOT / "data/samples/dandelion.jpg"))
    image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)
    photo = pixels_of(image.get_layers()[0])
    image.delete()
    padding = ((0, HEIGHT - photo.shape[0]), (0, WIDTH - photo.shape[1]), (0, 0))
    return np.pad(photo, padding, "symmetric")


def seconds(action, original, count=3):
    """The best time that `action` takes on a copy of the image, given its layers."""
    laps = []
    for _ in range(count):
        image = original.duplicate()
        start = time.perf_counter()
        action(*image.get_layers())
        laps.append(time.perf_counter() - start)
        image.delete()
    return min(laps)


def tool(name, second=None, **settings):
    """The settings are to be those that the dialog opens with."""
    from tests.plugin.gimp.images import call

    return lambda top, layer: call(name, layer.get_image(), layer, **settings,
                                   **({second: top} if second else {}))


def own(operation, **settings):
    from tests.plugin.gimp.images import Gimp

    def action(*layers):
        layer = layers[-1]
        effect = Gimp.DrawableFilter.new(layer, operation, "")
        for name, value in settings.items():
            effect.get_config().set_property(name.replace("_", "-"), value)
        layer.merge_filter(effect)
    return action


def in_ellipse(side, action):
    """`side` is a share of the layer's."""
    def selected(top, layer):
        layer.get_image().select_ellipse(0, 9, 9, side * layer.get_width(),
                                         side * layer.get_height())
        action(top, layer)
    return selected


def jobs():
    """Each with its name, and the share of the layer's side that is selected."""
    smooth = dict(antialias=True, dither=True)
    return [
        ("Smooth", tool("smooth", **smooth), None),
        ("  with a script's defaults", tool("smooth"), None),
        ("  in a large selection", tool("smooth", **smooth), 0.99),
        ("  in a small selection", tool("smooth", **smooth), 0.5),
        ("Guided Smooth", tool("guided", "guide", **smooth), None),
        ("Tone", tool("tone", shadows=1.5, texture=1.0, roll_off=True, dither=True), None),
        ("  with everything on", tool("tone", shadows=1.5, highlights=-1.0, detail=1.3, texture=1.0,
                                      warmth=0.3, tint=0.1, vibrance=0.4, whites=0.3, blacks=-0.3,
                                      saturation=1.1, tone_map="natural", dither=True), None),
        ("Denoise", tool("denoise", specks=1.0, dither=True), None),
        ("Sharpen", tool("sharpen", amount=1.5, dither=True), None),
        ("  with a size of 3", tool("sharpen", size=3.0, dither=True), None),
        ("Flash / No-Flash", tool("flash", "flash_layer", dither=True), None),
    ]


def pair_of(lit, precision):
    """A dim and noisy shot under a lit one."""
    import numpy as np

    from tests.plugin.gimp.images import Gimp, add_layer, new_image

    noise = np.random.default_rng(0).normal(0, NOISE / 255, lit.shape)
    image, _ = new_image((lit * [0.8, 0.7, 0.5, 1] + noise * [1, 1, 1, 0]).clip(0, 1),
                         getattr(Gimp.Precision, precision), alpha=False)
    add_layer(image, lit, alpha=False)
    return image


def measure():
    """Runs inside GIMP."""
    photo = tiled_photo()[:3000, :4000]
    blur = own("gegl:gaussian-blur", std_dev_x=8.0, std_dev_y=8.0)
    # By the time the user presses OK, the plug-in has long been running.
    start_up = seconds(tool("smooth"), pair_of(photo[:1, :1], PRECISIONS[0]))
    report(f"starting the plug-in takes {start_up:.2f} s, which is not counted below")
    for precision in PRECISIONS:
        image = pair_of(photo, precision)
        report(f"12 MP, {precision.lower()}: Invert takes "
               f"{seconds(own('gegl:invert-linear'), image):.2f} s")
        for name, action, side in jobs():
            pair = [in_ellipse(side, each) if side else each for each in (blur, action)]
            # In turns, so that a slow spell of the machine falls on both.
            rounds = [[seconds(each, image, 1) for each in pair] for _ in range(ROUNDS)]
            theirs, ours = map(min, zip(*rounds))
            ours -= start_up
            report(f"{name:28}{ours:6.2f} s = {ours / theirs:4.2f} blurs of {theirs:.2f} s")
        image.delete()


def main():
    print(__doc__)
    in_gimp.run("apply")


if __name__ == "__main__":
    main()
