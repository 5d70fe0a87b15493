# SPDX-License-Identifier: LGPL-3.0-or-later
"""Merge Exposures on 24 MP shots in real GIMP, beside its Gaussian Blur and beside OpenCV."""

import resource
import time

import numpy as np

from tests.bench import in_gimp
from tests.bench.apply import own, seconds, tiled_photo
from tests.bench.in_gimp import report

STOPS = (0, -2, 2, -1, 1)


def shots_of(photo, count):
    """8-bit, and hand-held."""
    curves = [np.uint8(255 * np.minimum(np.arange(256) / 255 * 2 ** (stops / 2.2), 1) + 0.5)
              for stops in STOPS[:count]]
    levels = np.uint8(255 * photo[..., :3] + 0.5)
    return [np.roll(curve[levels], 5 * index, 1) for index, curve in enumerate(curves)]


def merge(layer, *_):
    from tests.plugin.gimp.images import call

    image = layer.get_image()
    call("merge", image, image.get_layers(), finish=True).delete()


def measure():
    """Runs inside GIMP."""
    from tests.plugin.gegl.arrays import opaque
    from tests.plugin.gimp.images import Gimp, add_layer, new_image

    photo = tiled_photo()
    for name, scene, count in (("3 shots", photo, 3), ("5 shots", photo, 5),
                               ("3 shots of a panorama", np.hstack(np.split(photo, 2)), 3)):
        first, *others = (opaque(shot / np.float32(255)) for shot in shots_of(scene, count))
        image, layer = new_image(first, Gimp.Precision.U8_NON_LINEAR, alpha=False)
        unit = seconds(own("gegl:gaussian-blur", std_dev_x=8.0, std_dev_y=8.0), image)
        for shot in others:
            add_layer(image, shot, alpha=False)
        taken, peak = seconds(merge, image), in_gimp.with_peak(merge, layer)[1]
        report(f"{name}: {taken:.1f} s, or {taken / unit:.1f} Gaussian Blurs of one; "
               f"{peak * 2**20 / first[..., 0].size:.0f} bytes a pixel")
        image.delete()


def opencv():
    """Without aligning, and without ghost removal."""
    import cv2

    from tests.bench.apply import HEIGHT, ROOT, WIDTH

    photo = cv2.imread(str(ROOT / "data/samples/dandelion.jpg"))
    padding = ((0, HEIGHT - photo.shape[0]), (0, WIDTH - photo.shape[1]), (0, 0))
    shots = shots_of(np.pad(photo, padding, "symmetric") / np.float32(255), 3)
    times = np.float32(2) ** np.float32(STOPS[:3])
    for name, work in (("Debevec", lambda: cv2.createMergeDebevec().process(shots, times)),
                       ("Mertens", lambda: cv2.createMergeMertens().process(shots))):
        start = time.perf_counter()
        work()
        print(f"OpenCV's {name}, 3 shots: {time.perf_counter() - start:.1f} s")
    print(f"OpenCV's peak: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 24e3:.0f} bytes a "
          "pixel")


def main():
    print(__doc__)
    in_gimp.run("merge")
    opencv()


if __name__ == "__main__":
    main()
