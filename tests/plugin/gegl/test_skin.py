# SPDX-License-Identifier: LGPL-3.0-or-later
"""Even Skin on a real face, and on a drawn oval with no face, where skin is told by its color."""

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
    return apply("skin", lab, fmt=LAB, **{"anywhere": True, **settings})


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
        lightness = even(portrait(), show="mask", anywhere=not marks, **marks)[..., 0] / 100
        return round(lightness[CHEEK].mean()), round(lightness[WALL].mean())

    assert mask() == (1, 0)
    assert mask(skin_1_x=0.1, skin_1_y=0.5) == (0, 1)
    assert mask(skin_1_x=0.1, skin_1_y=0.5, skin_2_x=0.5, skin_2_y=0.6) == (1, 1)
    assert mask(other_1_x=0.5, other_1_y=0.6) == (0, 0)


def test_without_a_face_nothing_changes_unless_asked():
    assert difference(even(portrait(), anywhere=False), portrait()) < 0.02
    gray = portrait() * [1, 0, 0, 1]
    assert even(gray)[CHEEK][..., 0].std() < 0.8 * gray[CHEEK][..., 0].std()


ASTRONAUT = convert(opaque(load(SAMPLES / "portrait.jpg")), SRGB, LINEAR)
HER_SKIN = np.s_[78:86, 215:235], np.s_[118:126, 195:203], np.s_[120:128, 246:254]
# Both eyes, the mouth, blond hair, the orange suit and the wall.
NOT_HER_SKIN = (np.s_[99:103, 199:209], np.s_[101:105, 243:251], np.s_[142:150, 212:236],
                np.s_[25:50, 200:250], np.s_[300:500, 100:250], np.s_[20:150, 110:150])


def mask_of(light, **settings):
    mask = apply("skin", light.astype(np.float32), fmt=LINEAR, show="mask", **settings)
    return convert(mask, LINEAR, LAB)[..., 0] / 100


@pytest.mark.parametrize("gains", [(1, 1, 1), (0.16, 0.1, 0.07), (0.7, 1, 1.7), (1.2, 0.8, 0.3),
                                   None], ids=["plain", "dark", "blue", "amber", "gray"])
@pytest.mark.parametrize("turns", [0, 1])
def test_a_real_face_is_the_model_of_its_skin(gains, turns):
    light = ASTRONAUT * [*gains, 1] if gains else ASTRONAUT[..., [1, 1, 1, 3]]
    mask = np.rot90(mask_of(np.rot90(light, turns)), -turns)
    assert min(mask[place].mean() for place in HER_SKIN) > 0.7
    assert max(mask[place].mean() for place in NOT_HER_SKIN) < 0.1


def test_marks_correct_a_face_too():
    cheek = HER_SKIN[1]
    assert mask_of(ASTRONAUT, other_1_x=199 / 512, other_1_y=122 / 512)[122, 199] < 0.3
    marked = mask_of(ASTRONAUT, skin_1_x=0.6, skin_1_y=0.1)
    assert marked[40:60, 300:315].mean() > 0.7 > 0.1 > mask_of(ASTRONAUT)[40:60, 300:315].mean()
    assert marked[cheek].mean() > 0.7


@pytest.mark.parametrize("text", ["!", "AAAA", "AgAAAEAAAABAAAAAAQAAAA=="])
def test_damaged_strokes_are_left_out(text):
    assert difference(even(portrait(), strokes=text), even(portrait())) == 0
