# SPDX-License-Identifier: LGPL-3.0-or-later
"""Fits again the numbers that turn a quality into work, and prints how each should change.

Usage: ./run exec python3 tests/fit/engines.py

It measures the built engines against the definition on the sample photos, and solves each error
law, given beside the numbers, for the promised PSNR. Apply the changes, and run it again until
they are small. A change toward less work is the margin that is kept for other photos.
"""


import numpy as np

from tests.bench.definition import Definition
from tests.bench.photos import mosaic  # first, because it sets GEGL up
from tests.plugin.gegl.arrays import apply

PROMISED = {"draft": 40, "normal": 50, "best": 60}
RADII = (2.0, 4.0, 8.0)
PHOTO = mosaic()[256:768, 256:768]


def shortfalls(engine, edges, radius, threshold):
    """For each quality, the dB that are missing; negative if there are some to spare."""
    truth = Definition(PHOTO, 3000, radius, threshold, edges)
    return [wanted - truth.psnr(apply("smooth", PHOTO, engine=engine, quality=quality,
                                      **truth.settings)) for quality, wanted in PROMISED.items()]


def fit_taps():
    print("core/engines/window/sampled.c, taps_needed()")
    for edges in ("color", "lightness"):
        for threshold in (4.0, 10.0, 40.0):
            # The error falls as taps^(-3/4): 15 dB for ten times as many.
            more = np.array([shortfalls("sampled", edges, r, threshold) for r in RADII]) / 15
            slope = np.polyfit(np.log10(RADII), more.mean(1), 1)[0]
            factors = ", ".join(f"{name} x{10**worst:.2f}"
                                for name, worst in zip(PROMISED, more.max(0)))
            print(f"  {edges}, threshold {threshold:g}: {factors}; exponent {slope:+.2f}")


def fit_cutoffs():
    print("core/engines/expansion/precision.c, by_quality(): add to each cutoff's square")
    for threshold in (10.0, 40.0):
        worst = np.max([shortfalls("gauss-transform", "lightness", r, threshold) for r in RADII], 0)
        print(f"  threshold {threshold:g}: " + ", ".join(
            f"{name} {missing * np.log(10) / 10:+.1f}" for name, missing in zip(PROMISED, worst)))


if __name__ == "__main__":
    fit_taps()
    fit_cutoffs()
