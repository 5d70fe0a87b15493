# SPDX-License-Identifier: LGPL-3.0-or-later
"""Scenes whose truth is known: a furry subject, a landscape, and a bracket of exposures."""

import numpy as np

from tests.plugin.gegl.arrays import opaque, scene

FUR, WALL = np.array([0.75, 0.5, 0.25]), np.array([0.15, 0.3, 0.6])
SKY = np.array([0.3, 0.45, 0.8])


def furry(width=320, height=240):
    """The photo, the subject's true share of each pixel, and a rough mask of it."""
    y, x = np.mgrid[:height, :width]
    distance = np.hypot(x - width / 2, y - height / 2)
    hair = 7 * np.sin(70 * np.arctan2(y - height / 2, x - width / 2))
    alpha = np.clip((72 + hair - distance) / 8 + 0.5, 0, 1)
    grain = np.random.default_rng(0).normal(0, 0.004, (height, width, 3))
    photo = opaque(alpha[..., None] * FUR + (1 - alpha[..., None]) * WALL + grain)
    return photo, alpha, (distance < 70) * 1.0


def landscape(width=320, height=240):
    """Linear light with a sun, and twigs before the sky; each pixel's share of sky; and the sun."""
    y, x = np.mgrid[:height, :width] / (width / 320)
    twigs = np.abs((x + 0.3 * y + 2 * np.sin(y / 9)) % 16 - 8) - 1.2
    twigs = np.where((x < 140) & (y > 70), twigs, 9)
    share = np.clip(np.minimum(twigs, 150 + 8 * np.sin(x / 25) - y) * width / 320 + 0.5, 0, 1)
    ground = (0.04, 0.05, 0.015) * np.random.default_rng(0).uniform(0.4, 1.6, (height, width, 1))
    from_sun = np.hypot(x - 210, y - 60)
    sky = np.minimum(SKY + 2 * np.exp(-(from_sun / 18) ** 2)[..., None], 1)
    return opaque(share[..., None] * sky + (1 - share[..., None]) * ground), share, from_sun < 8


def light(width=400, height=300, seed=0):
    """Linear light that rises by nine stops from left to right."""
    y, x = np.mgrid[:height, :width]
    weave = 1 + 0.3 * np.sin(x / 3 + 4 * np.sin(y / 17 + seed)) * np.sin(y / 4 + x * x / 9000)
    ramp = 2 ** (9 * x / width - 5.5) * weave
    return scene(width, height, seed, noise=0)[..., :3] ** 2.2 * ramp[..., None]


def shoot(scene_light, stops):
    """An 8-bit shot, with noise and a camera's S-curve."""
    exposed = scene_light * 2.0 ** stops
    noisy = np.random.default_rng(stops + 20).normal(exposed, np.sqrt(1e-4 * exposed + 1e-7))
    level = noisy.clip(0, 1) ** (1 / 2.2)
    return opaque(np.round(255 * (level - 0.05 * np.sin(2 * np.pi * level))) / 255)
