# SPDX-License-Identifier: LGPL-3.0-or-later
"""Refine Edge beside gegl:matting-global, on synthetic fur in front of a photo."""

import numpy as np
from PIL import Image

from tests import ROOT
from tests.bench import in_gimp
from tests.bench.apply import own, seconds, tiled_photo
from tests.bench.in_gimp import report
from tests.bench.race import lap
from tests.plugin.gegl.arrays import SRGB, opaque, read, to_buffer
from tests.plugin.gegl.subjects import furry


def composite(width, height):
    _, alpha, _ = furry(width, height)
    front, back = (np.asarray(Image.open(ROOT / f"data/samples/{name}.jpg").resize((width, height)))
                   for name in ("coffee", "dandelion"))
    return opaque((alpha[..., None] * front + (1 - alpha[..., None]) * back) / 255), alpha


def measure():
    """Runs inside GIMP."""
    from tests.plugin.gimp.images import Gimp, call, new_image

    def refine(layer):
        image = layer.get_image()
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 1200, 200, 3600, 3600)
        call("refine", image, layer, output=output)

    image, layer = new_image(tiled_photo(), Gimp.Precision.U8_NON_LINEAR, alpha=False)
    unit = seconds(own("gegl:gaussian-blur", std_dev_x=8.0, std_dev_y=8.0), image)
    for output in ("layer-mask", "masked-layer"):
        taken = seconds(refine, image)
        peak = in_gimp.with_peak(refine, image.duplicate().get_layers()[0])[1]
        report(f"24 MP in GIMP, {output}: {taken:.1f} s, or {taken / unit:.1f} Gaussian Blurs; "
               f"{peak * 2**20 / 24e6:.0f} bytes a pixel")


def main():
    print(__doc__)
    in_gimp.run("refine")
    photo, alpha = composite(480, 360)
    y, x = np.mgrid[:360, :480]
    distance = np.hypot(x - 240, y - 180)
    unknown = abs(distance - 72) < 14
    trimap = opaque(np.where(unknown, 0.5, distance < 72))
    for operation, settings in (("edgewise:refine", dict(width=0.0)), ("gegl:matting-global", {})):
        speed, result = lap(operation, settings, to_buffer(photo), 1, SRGB, aux=to_buffer(trimap))
        mask = read(result, SRGB if operation.startswith("edgewise") else "Y float")[..., 0]
        print(f"{operation:22}{480 * 360 / 1e6 / speed:6.2f} s; off by "
              f"{100 * np.abs(mask - alpha)[unknown].mean():.1f}% in the unknown band")


if __name__ == "__main__":
    main()
