# SPDX-License-Identifier: LGPL-3.0-or-later
"""Smooth's speed over all radii and thresholds, as a multiple of gegl:gaussian-blur's."""

import matplotlib
import numpy as np

from tests import ROOT
from tests.bench.photos import textured
from tests.bench.race import blur_speed, from_bytes, lap

matplotlib.use("Agg")
from matplotlib import colors, pyplot

RADII = [0.3, 1, 2, 4, 8, 12, 16, 64, 250, 1000]
THRESHOLDS = [0.5, 2, 5, 10, 30, 100]
NOISE = 10
PLOT = ROOT / "docs/images/cliffs.png"


def noisy(pixels):
    result = pixels.astype(float)
    result[..., :3] += np.random.default_rng(0).normal(0, NOISE, result[..., :3].shape)
    return result.clip(0, 255).round().astype(np.uint8)


def ratios(source, edges, blur):
    return np.array([[lap("edgewise:smooth", dict(radius=float(radius), threshold=float(threshold),
                                                  edges=edges), source, 1)[0] / blur[radius]
                      for radius in RADII] for threshold in THRESHOLDS])


def draw(maps):
    figure, grid = pyplot.subplots(2, 2, figsize=(10, 6), layout="constrained")
    for axes, (title, table) in zip(grid.flat, maps.items()):
        axes.imshow(table, origin="lower", aspect="auto", cmap="RdYlGn",
                    norm=colors.LogNorm(1 / 12, 12))
        for (row, column), ratio in np.ndenumerate(table):
            axes.text(column, row, f"{ratio:.2g}", ha="center", va="center")
        axes.set(title=title, xlabel="radius", ylabel="threshold")
        axes.set_xticks(range(len(RADII)), RADII)
        axes.set_yticks(range(len(THRESHOLDS)), THRESHOLDS)
    figure.suptitle("Times as fast as gegl:gaussian-blur of the same radius")
    figure.savefig(PLOT, dpi=90)


def main():
    print(__doc__)
    pixels = textured(2560, 1792)
    sources = {"Photo": from_bytes(pixels),
               f"With noise of {NOISE} levels": from_bytes(noisy(pixels))}
    blur = {radius: blur_speed(radius, sources["Photo"]) for radius in RADII}
    maps = {}
    for name, source in sources.items():
        for edges in ("color", "lightness"):
            title = f"{name}, edges in {edges}"
            table = maps[title] = ratios(source, edges, blur)
            row, column = np.unravel_index(table.argmin(), table.shape)
            print(f"{title}: at least {table.min():.2f} times as fast, at radius {RADII[column]} "
                  f"and threshold {THRESHOLDS[row]}", flush=True)
    draw(maps)
    print(f"Wrote {PLOT.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
