# SPDX-License-Identifier: LGPL-3.0-or-later
"""The filter's definition, which the benchmarks measure accuracy against."""

import numpy as np

from tests.plugin.gegl.arrays import LAB, SRGB, convert, opaque, psnr


class Definition:
    """The filter in double precision at random pixels, as R'G'B'. `channels` takes a gray photo."""

    def __init__(self, pixels, count, radius, threshold, edges):
        self.settings = dict(radius=radius, threshold=threshold, edges=edges)
        self.points = tuple(np.random.default_rng(1).integers(0, pixels.shape[:2], (count, 2)).T)
        if edges == "channels":
            values = 100 * pixels[..., :1].astype(float)
        else:
            values = convert(pixels, SRGB, LAB)[..., :3].astype(float)
        guide = values if edges == "color" else values[..., :1]
        row = np.array([self._at(values, guide, y, x) for y, x in zip(*self.points)])
        self.wanted = row / 100 if edges == "channels" else (
            convert(opaque(row[None]), LAB, SRGB)[0, :, :3])

    def _at(self, values, guide, y, x):
        radius, threshold = self.settings["radius"], self.settings["threshold"]
        reach = int(np.ceil(5.5 * radius))
        window = np.s_[max(y - reach, 0):y + reach + 1, max(x - reach, 0):x + reach + 1]
        down, across = (np.exp(-0.5 * ((np.arange(size)[part] - center) / radius) ** 2)
                        for size, part, center in zip(guide.shape, window, (y, x)))
        difference = guide[window] - guide[y, x]
        weight = np.exp(np.einsum("yxc,yxc->yx", difference, difference) / (-2 * threshold**2))
        weight *= np.outer(down, across)
        return np.einsum("yx,yxc->c", weight, values[window]) / weight.sum()

    def samples(self, result):
        return result[self.points][:, :3].astype(float)

    def psnr(self, result):
        return psnr(self.samples(result), self.wanted)

    def worst(self, result):
        """In 8-bit levels."""
        return 255 * np.abs(self.samples(result) - self.wanted).max()
