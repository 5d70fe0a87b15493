# SPDX-License-Identifier: LGPL-3.0-or-later
"""A synthetic flash/no-flash pair: painted balls on a cloth before a brick wall, ray-traced."""

from typing import NamedTuple

import numpy as np

# x is to the right, y up and z away; the camera is at the origin.
TABLE, WALL = -1.0, 6.2
BALLS = [((-1.15, -0.38, 5.2), 0.62, (0.55, 0.07, 0.05)),
         ((0.25, -0.2, 5.1), 0.8, (0.08, 0.2, 0.5)),
         ((1.25, -0.58, 4.4), 0.42, (0.15, 0.42, 0.12))]
LAMP, LAMP_COLOR = (-3.0, 1.6, 3.4), (1.0, 0.6, 0.27)
FLASH = (0.8, 0.6, 0.0)


class Pair(NamedTuple):
    """Each is R'G'B'A."""

    ambient: np.ndarray
    flash: np.ndarray
    clean: np.ndarray  # `ambient` without its noise


def _dot(a, b):
    return (a * b).sum(-1)


def _unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def _distance(start, direction, center, radius):
    """Along each ray to a ball; infinite for a miss."""
    to_center = np.subtract(center, start)
    along = _dot(to_center, direction)
    inside = radius**2 - _dot(to_center, to_center) + along**2
    return np.where((inside > 0) & (along > 0), along - np.sqrt(np.abs(inside)), np.inf)


def _grain(u, v):
    """Irregular, from -1 to 1."""
    waves = np.random.default_rng(1).normal(0, 1, (12, 3))
    return sum(np.sin(a * u + b * v + 9 * phase) for a, b, phase in waves) / 5


def _surfaces(rays):
    """Where each ray lands, and the normal, color and gloss there."""
    on_table = rays[..., 1] * WALL < TABLE * rays[..., 2]
    depth = np.where(on_table, TABLE / np.minimum(rays[..., 1], -1e-6), WALL / rays[..., 2])
    x, y, z = np.moveaxis(depth[..., None] * rays, -1, 0)
    mortar = (y * 3.5 % 1 < 0.09) | ((x * 1.6 + np.floor(y * 3.5) * 0.37) % 1 < 0.04)
    wall = np.where(mortar[..., None], 0.5, (0.42, 0.3, 0.22))
    wall = wall * (1 + 0.2 * _grain(60 * x, 60 * y))[..., None]
    checks = (np.sin(11 * x + 3 * z) > 0.5) * 0.5 + (np.sin(11 * z - 3 * x) > 0.5) * 0.5
    cloth = (0.6 - checks[..., None] * (0.1, 0.35, 0.35))
    cloth = cloth * (1 + 0.15 * _grain(90 * x, 25 * z))[..., None]
    color = np.where(on_table[..., None], cloth, wall)
    normal = np.where(on_table[..., None], (0.0, 1, 0), (0.0, 0, -1))
    gloss = np.zeros(depth.shape)
    for center, radius, paint in BALLS:
        distance = _distance(np.zeros(3), rays, center, radius)
        hit = distance < depth
        depth[hit], gloss[hit] = distance[hit], 1
        normal[hit] = (depth[hit, None] * rays[hit] - center) / radius
        u, v = normal[hit, 0], normal[hit, 1]
        line = np.sin(22 * v + 2 * np.sin(9 * u)) > 0.85
        mottle = 1 + 0.2 * _grain(35 * u, 35 * v)
        color[hit] = np.where(line[:, None], 0.6, paint) * mottle[:, None]
    return depth[..., None] * rays, normal, color, gloss


def _shot(width, height, light, light_color, power, offset=(0, 0)):
    down, across = np.mgrid[:height, :width] + 0.5
    rays = _unit(np.dstack([across - offset[0] - width / 2, 0.4 * height - down + offset[1],
                            np.full(down.shape, 1.2 * width)]))
    point, normal, color, gloss = _surfaces(rays)
    to_light = _unit(light - point)
    lit = np.maximum(_dot(normal, to_light), 0)
    for center, radius, _ in BALLS:
        lit[np.isfinite(_distance(point + 1e-3 * normal, to_light, center, radius))] = 0
    glint = gloss * (lit > 0) * np.maximum(_dot(normal, _unit(to_light - rays)), 0) ** 400
    arriving = (power / _dot(light - point, light - point))[..., None] * light_color
    linear = (color * (lit + 0.1)[..., None] + 2 * glint[..., None]) * arriving
    return np.where(linear > 0.0031308, 1.055 * linear ** (1 / 2.4) - 0.055, 12.92 * linear)


def _soften(rgb):
    """As a lens does."""
    wide = np.pad(rgb, ((1, 1), (1, 1), (0, 0)), "edge")
    wide = (wide[:-2] + 4 * wide[1:-1] + wide[2:]) / 6
    return (wide[:, :-2] + 4 * wide[:, 1:-1] + wide[:, 2:]) / 6


def _file(rgb):
    """As an 8-bit file holds it."""
    rgba = np.dstack([np.clip(rgb, 0, 1), np.ones(rgb.shape[:2])])
    return (np.round(255 * rgba) / 255).astype(np.float32)


def pair(width=320, height=240, noise=0.07, offset=(2.4, -1.3)):
    """The flash shot lies `offset` pixels to the right and down, as if taken by hand."""
    random = np.random.default_rng(0)
    clean = _soften(_shot(width, height, LAMP, LAMP_COLOR, 11))
    flash = _soften(_shot(width, height, FLASH, (1, 1, 1), 27, offset))
    return Pair(_file(clean + 2 * _soften(random.normal(0, noise, clean.shape))),
                _file(flash + random.normal(0, 0.003, flash.shape)), _file(clean))
