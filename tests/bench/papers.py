# SPDX-License-Identifier: LGPL-3.0-or-later
"""The engines' accuracy beside the figures in their papers."""

import os
import subprocess
from itertools import product
from pathlib import Path

import numpy as np

from tests.bench.definition import Definition
from tests.bench.photos import mosaic, sample
from tests.plugin.gegl.arrays import LINEAR, SRGB, apply, convert, opaque, psnr

QUALITIES = ("draft", "normal", "best")


def smooth(pixels, definition, **settings):
    return apply("smooth", pixels, **definition.settings, **settings)


def grid():
    print("\nGrid, by color, radius 16, threshold 10. Paris and Durand, figure 15: 41 to 46 dB")
    pixels = mosaic()
    definition = Definition(pixels, 2000, 16, 10, "color")
    for quality in QUALITIES:
        result = smooth(pixels, definition, engine="grid", quality=quality)
        print(f"{quality:18}{definition.psnr(result):6.1f} dB")


def shiftable():
    print("\nShiftable, for a range of 255. Chaudhury, table 3, at a tolerance of 0.05", flush=True)
    program = Path(os.environ["EDGEWISE_BUILD"]) / "tests/bench/bench-terms"
    subprocess.run([program], check=True)


def gauss_transform():
    print("\nGauss transform, 512 x 512 gray. Yoshizawa et al., table 3: a mean of 51 dB at their"
          "\nfast setting (lowest 42, 31 levels off at most), 68 dB at their precise one (62, 1)")
    pixels = sample("portrait", "L")
    # The paper's bandwidths go up to 100 pixels and 75 levels, and are sqrt(2) deviations.
    definitions = [Definition(pixels, 300, space / 2**0.5, tone / 2.55 / 2**0.5, "channels")
                   for space, tone in product((10, 40, 100), (15, 45, 75))]
    for name, value in [("quality", each) for each in QUALITIES] + [
            ("tolerance", each) for each in (1.0, 0.1, 0.01)]:
        results = [(each, smooth(pixels, each, engine="gauss-transform", **{name: value}))
                   for each in definitions]
        scores = [each.psnr(result) for each, result in results]
        worst = max(each.worst(result) for each, result in results)
        print(f"{f'{name} {value}':18}{np.mean(scores):6.1f} dB, lowest {min(scores):5.1f},"
              f" {worst:.2g} levels off at most")


def exposures(samples):
    """R'G'B' at five exposures a stop apart, each clipped and with a gamma of 2.2."""
    light = convert(opaque(samples[None]), SRGB, LINEAR)[0, :, :3].astype(float)
    return np.array([np.clip(light * 2.0**stop, 0, 1) ** (1 / 2.2) for stop in range(-2, 3)])


def sampled():
    print("\nSampled, by color, mean mPSNR. Banterle et al., table 2: 39.66 dB, adaptive 39.75 dB")
    pixels = sample("portrait")
    definitions = [Definition(pixels, 300, radius, threshold, "color")
                   for radius, threshold in product((2, 10, 40), (5, 30, 100))]
    for quality in QUALITIES:
        plain, adaptive = (
            np.mean([psnr(exposures(each.wanted), exposures(each.samples(
                smooth(pixels, each, engine="sampled", quality=quality, adaptive=adaptive))))
                for each in definitions]) for adaptive in (False, True))
        print(f"{quality:18}{plain:6.1f} dB, adaptive {adaptive:.1f} dB")


def main():
    print(__doc__)
    grid()
    shiftable()
    gauss_transform()
    sampled()


if __name__ == "__main__":
    main()
