# SPDX-License-Identifier: LGPL-3.0-or-later
"""Even Skin, on a drawn face with pores, blotches and hair of the skin's own color."""


import numpy as np
import pytest

from tests.plugin.gegl.arrays import LAB, LINEAR, SRGB, apply, convert, difference, opaque
from tests.plugin.gegl.camera import SAMPLES, blur, load

TONES = {"pale": (78, 10, 13), "tan": (60, 15, 24), "dark": (32, 12, 15)}
LIGHTS = {"white": (1, 1, 1), "warm": (1.2, 0.95, 0.55), "cool": (0.85, 1, 1.45)}
Y, X = np.mgrid[:320, :400]
CHEEK, HAIR, WALL = np.s_[140:220, 160:240], np.s_[70:90, 170:230], np.s_[20:300, 10:60]


def noise(seed, times):
    plane = blur(np.random.default_rng(seed).normal(0, 1, (*X.shape, 1)), times)
    return plane / plane.std()


BLOTCHES = noise(1, 10) * [-1, 1.5, 0]


def portrait(tone="tan", light="white", blotches=BLOTCHES):
    face = (np.hypot((X - 200) / 0.8, Y - 160) < 120)[..., None]
    strands = 9 * np.sin(X / 1.6)[..., None] * (Y < 100)[..., None] * [1, 0, 0]
    lab = np.where(face, TONES[tone] + strands, (70, -8, -2)) + noise(0, 0) * [0.7, 0, 0] + blotches
    return convert(opaque(convert(opaque(lab), LAB, LINEAR)[..., :3] * LIGHTS[light]), LINEAR, LAB)


def even(lab, **settings):
    return apply("skin", lab, fmt=LAB, **settings)


def pores(lab):
    return (lab[..., :1] - blur(lab[..., :1], 2))[CHEEK].std()


@pytest.mark.parametrize("light", LIGHTS)
@pytest.mark.parametrize("tone", TONES)
def test_blotches_go_and_pores_and_hair_stay(tone, light):
    blotched, plain = portrait(tone, light), portrait(tone, light, 0)
    result = even(blotched)
    assert (result - even(plain))[CHEEK].std() < 0.6 * (blotched - plain)[CHEEK].std()
    assert pores(result) > 0.9 * pores(blotched)
    assert difference(result[HAIR], blotched[HAIR]) < 0.1


def test_the_size_follows_the_face():
    def left(zoom):
        blotched, plain = (lab.repeat(zoom, 0).repeat(zoom, 1)
                           for lab in (portrait(), portrait(blotches=0)))
        return (even(blotched) - even(plain))[::zoom, ::zoom][CHEEK].std()

    assert left(4) == pytest.approx(left(1), rel=0.15)


def test_pores_can_be_softened():
    assert pores(even(portrait(), pores=0.5)) == pytest.approx(0.5 * pores(portrait()), rel=0.15)


def test_marks_correct_the_mask():
    def mask(**marks):
        lightness = even(portrait(), show="mask", **marks)[..., 0] / 100
        return round(lightness[CHEEK].mean()), round(lightness[WALL].mean())

    assert mask() == (1, 0)
    assert mask(skin_1_x=0.1, skin_1_y=0.5) == (0, 1)
    assert mask(skin_1_x=0.1, skin_1_y=0.5, skin_2_x=0.5, skin_2_y=0.6) == (1, 1)
    assert mask(other_1_x=0.5, other_1_y=0.6) == (0, 0)


def test_without_skin_nothing_changes_unless_asked():
    gray = portrait() * [1, 0, 0, 1]
    assert difference(even(gray), gray) < 0.02
    assert even(gray, anywhere=True)[CHEEK][..., 0].std() < 0.8 * gray[CHEEK][..., 0].std()


def test_the_mask_of_a_real_portrait():
    mask = convert(apply("skin", opaque(load(SAMPLES / "portrait.jpg")), show="mask"), SRGB, LAB)
    assert mask[75:90, 210:240, 0].mean() > 40 and mask[200:500, 400:500, 0].mean() < 10
