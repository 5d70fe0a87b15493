# SPDX-License-Identifier: LGPL-3.0-or-later
"""Sharpen, untuned, beside gegl:unsharp-mask at its best settings for each picture."""

import itertools

import numpy as np

from tests.bench.denoise import cleaned as filtered
from tests.plugin.gegl.arrays import psnr
from tests.plugin.gegl.camera import SAMPLES, load

SIZES = (0.7, 1.0, 1.5, 2.0, 3.0)
SCALES = (0.5, 1.0, 1.5, 2.5)
NOISE = 2 / 255


def softened(photo, sigma):
    taps = np.exp(-0.5 * (np.arange(-8, 9) / sigma) ** 2)
    for axis in (0, 1):
        photo = np.apply_along_axis(
            lambda line: np.convolve(np.pad(line, 8, "edge"), taps / taps.sum(), "valid"),
            axis, photo)
    return np.clip(photo + np.random.default_rng(0).normal(0, NOISE, photo.shape), 0, 1)


def gains(soft, crisp):
    peer = max(psnr(filtered("gegl:unsharp-mask", soft, std_dev=size, scale=scale), crisp)
               for size, scale in itertools.product(SIZES, SCALES))
    return np.subtract((psnr(filtered("edgewise:sharpen", soft), crisp), peer), psnr(soft, crisp))


def main():
    print(__doc__)
    photos = [load(path)[:512, :512, :3] for path in sorted(SAMPLES.glob("*.jpg"))]
    print(f"{'blur':8}{'Sharpen':>10}{'unsharp':>10}")
    for sigma in (0.8, 1.3, 2.0):
        means = np.mean([gains(softened(photo, sigma), photo) for photo in photos], 0)
        print(f"{sigma:<8}" + "".join(f"{mean:+7.1f} dB" for mean in means), flush=True)


if __name__ == "__main__":
    main()
