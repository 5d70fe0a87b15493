# SPDX-License-Identifier: LGPL-3.0-or-later
"""Flash / No-Flash's colors and light, on a wall with four patches under a warm lamp."""

import numpy as np

from tests.plugin.gegl.arrays import LAB, LINEAR, apply, convert, difference, opaque

PATCHES = [(0.8, 0.25, 0.02), (0.75, 0.65, 0.03), (0.004, 0.004, 0.004), (0.05, 0.15, 0.5)]
SURFACES = np.full((240, 320, 3), 0.6)
for place, patch in enumerate(PATCHES):
    SURFACES[80:160, 30 + 70 * place:80 + 70 * place] = patch
FLASH = opaque(0.8 * SURFACES)
# The noise is clipped at black, which leaves a haze in the weak blue channel.
AMBIENT = opaque(np.random.default_rng(0).normal(SURFACES * [0.4, 0.16, 0.015], 0.006).clip(0))


def fuse(flash=FLASH, **settings):
    return apply("flash", AMBIENT, flash, LINEAR, **settings)


def test_white_balance_gives_the_flash_shot_s_colors():
    result = fuse(white_balance=1.0)
    luminance = [0.2225, 0.7169, 0.0606, 0]
    wanted = opaque(FLASH[..., :3] * ((result @ luminance) / (FLASH @ luminance))[..., None])
    error = np.abs(convert(result, LINEAR, LAB) - convert(wanted, LINEAR, LAB))
    for y, x in [(30, 160), *((120, 55 + 70 * place) for place in range(4))]:
        assert error[y - 10:y + 10, x - 10:x + 10, 1:3].mean() < 2.5, (y, x)


def test_exposure_is_in_stops():
    assert difference(fuse(exposure=2.0)[..., :3], 4 * fuse()[..., :3]) < 1e-3


def test_a_faint_flash_shadow_leaves_no_outline_on_a_plain_wall():
    shadowed = FLASH.copy()
    shadowed[20:32, 60:260, :3] *= 0.75
    lightness = convert(fuse(shadowed), LINEAR, LAB)[8:44, 80:240, 0].mean(1)
    assert np.ptp(lightness) < 0.4
