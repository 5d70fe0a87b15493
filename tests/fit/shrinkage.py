# SPDX-License-Identifier: LGPL-3.0-or-later
"""What the second stage's MLP sees, in NumPy. A test holds this to shrink-kernels.c."""

import numpy as np

from tests.fit import steps

FREQUENCY = np.hypot(*np.mgrid[:16, :16]).ravel()
BASIS = np.cos(np.pi * np.outer(np.arange(16), np.arange(16) + 0.5) / 16) / 8**0.5
BASIS[0] /= 2**0.5


def dct(planes, corners):
    """The coefficients of the squares at these corners, by channel and square."""
    squares = np.array([[plane[y:y + 16, x:x + 16] for y, x in corners] for plane in planes])
    return (BASIS @ squares @ BASIS.T).reshape(3, -1, 256)


def rough_log(power):
    return np.float32((np.float32(power + 0.03).view(np.int32) - (127 << 23)) * 0.25 / (1 << 23))


def near_mean(power):
    wide = np.pad(power, [(0, 0), (0, 0), (17, 17)])
    return sum(wide[..., 17 + step:273 + step] for step in (-17, -16, -15, -1, 1, 15, 16, 17)) / 8


def sigmas_of(pilot, noise):
    """Of each coefficient: at level 1, and the level of its square."""
    sigma, level = steps.spectrum(noise)
    tones = np.linspace(0, 100, len(level))
    return sigma[:, None] + 0.01, np.interp(pilot[0, :, :1] / 16, tones, level + 1e-6)


def features_of(seen, pilot, noise):
    """Takes what `dct` gives, and adds an axis."""
    sigma, level = sigmas_of(pilot, noise)
    p, y = (np.minimum((each / sigma / level) ** 2, 1e8) * (FREQUENCY > 0)
            for each in (pilot, seen))
    powers = p, y, near_mean(p), near_mean(y), np.array([p[1] + p[2], 2 * p[0], 2 * p[0]])
    means = [power.mean(2, keepdims=True) for power in (p, ((seen - pilot) / sigma / level) ** 2)]
    features = [*map(rough_log, (*powers, *means)), np.log(FREQUENCY + 1) - 2,
                0.25 * np.log(sigma**2 / (sigma**2).mean(2, keepdims=True) + 0.01)]
    return np.stack(np.broadcast_arrays(*features), -1, dtype=np.float32)
