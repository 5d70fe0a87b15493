# SPDX-License-Identifier: LGPL-3.0-or-later
"""The settings that the dialogs start from: texture, soft highlights, antialiasing and dither."""


import numpy as np
import pytest

from tests.plugin.gegl.arrays import (LINEAR, SRGB, Graph, apply, convert, difference, opaque,
                                      scene, to_buffer)
from tests.plugin.gegl.camera import SAMPLES, blur, load

COFFEE = convert(opaque(load(SAMPLES / "coffee.jpg")), SRGB, LINEAR)
LUMINANCE = [0.2225, 0.7169, 0.0606, 0]
NEW = dict(texture=1.0, roll_off=True)


def stops(light):
    return np.log2(np.maximum(light @ LUMINANCE, 1e-3))


def tone(light, **settings):
    return apply("tone", light, fmt=LINEAR, **settings)


def test_the_new_settings_alone_change_nothing():
    assert difference(tone(COFFEE, **NEW, dither=True), COFFEE) == 0


def test_texture_keeps_the_local_contrast_of_lifted_shadows():
    def contrast(light):
        plane = stops(light)[..., None]
        return np.abs(blur(plane, 2) - blur(plane, 40)).mean()

    lift = dict(shadows=2.0, highlights=-1.0)
    flat, kept = (contrast(tone(COFFEE, **lift, texture=t)) / contrast(COFFEE) for t in (0.0, 1.0))
    assert flat + 0.15 < kept < 1.05


def test_a_brightened_photo_keeps_its_drawing_and_its_hues():
    result = tone(COFFEE, exposure=1.5, roll_off=True)[..., :3]
    below_white = COFFEE[..., :3].max(2) < 0.9
    assert result[below_white].max() < 0.995
    ramp = opaque(np.tile(np.linspace(0.01, 1, 200)[:, None] * [1, 0.3, 0.04], (4, 1, 1)))
    roots = np.sqrt(tone(ramp, exposure=2.0, roll_off=True)[2, :, :3])
    assert np.ptp((roots[:, 1] - roots[:, 2]) / (roots[:, 0] - roots[:, 2])) < 0.005
    assert np.diff(roots, axis=0).min() > 0


def test_a_blown_cloud_stays_white_with_no_outline_while_the_sky_comes_down():
    y, x = np.mgrid[:300, :600]
    grain = np.random.default_rng(0).normal(1, 0.01, x.shape)
    glow = 0.6 + 0.8 * np.exp(-((x - 120) ** 2 + (y - 150) ** 2) / 3000)
    light = opaque(np.minimum(glow * grain, 1))
    result = tone(light, highlights=-1.5, **NEW)
    assert result[light[..., 1] == 1].min() > 0.97
    assert np.median((stops(result) - stops(light))[:, 450:]) < -1.3
    # A fade by 1 - exp(1.2 EV) is steepest at white, with a slope of 1 + 1.2 * 1.5.
    smooth = opaque(np.minimum(glow, 1))
    before = np.diff(stops(smooth)[150])
    after = np.diff(stops(tone(smooth, highlights=-1.5, **NEW))[150])
    slopes = after[np.abs(before) > 0.003] / before[np.abs(before) > 0.003]
    assert 0.9 < slopes.min() and slopes.max() < 1.05 * 2.8


def test_far_lifted_shadows_bring_up_no_cast():
    light = opaque(np.tile([0.0012, 0.0006, 0.0009], (40, 40, 1)))
    result = tone(light, shadows=4.0, **NEW)[20, 20, :3]
    assert np.ptp(result) / result.mean() < 0.5 * 0.0006 / 0.0009


@pytest.mark.parametrize("curve", ["durand", "reinhard"])
def test_a_night_is_exposed_for_what_is_lit(curve):
    subject = opaque(COFFEE[::2, ::2, :3] + 0.01)
    night = opaque(np.random.default_rng(0).normal(2e-4, 2e-4, (500, 700, 3)))
    night[:200, :300] = subject
    within, alone = tone(night, tone_map=curve, radius=1.3), tone(subject, tone_map=curve)
    assert abs(np.median(stops(within[:200, :300]) - stops(alone))) < 0.3
    assert (within[250:] @ LUMINANCE).mean() < 0.01


def test_matching_a_gritty_look_leaves_a_sky_s_grain():
    random = np.random.default_rng(0)
    photo = opaque(0.7 + random.normal(0, 0.006, (200, 300)))
    photo[120:] = scene(300, 80)
    result = apply("look", photo, opaque(random.uniform(0.2, 0.9, (200, 300))))
    assert np.diff(stops(result)[:80]).std() < 1.4 * np.diff(stops(photo)[:80]).std()


@pytest.mark.parametrize("name", ["smooth", "guided"])
def test_antialiased_edges_stay_so(name):
    y, x = (np.mgrid[:768, :768] + 0.5) / 8
    disc = np.where((np.hypot(x - 48, y - 48) < 35)[..., None], [0.7, 0.45, 0.3], [0.03, 0.05, 0.1])
    drawn = convert(opaque(disc.reshape(96, 8, 96, 8, 3).mean((1, 3))), LINEAR, SRGB)
    guide = drawn if name == "guided" else None
    stairs, soft = (difference(apply(name, drawn, guide, radius=6.0, threshold=14.0, iterations=2,
                                     antialias=antialias), drawn) for antialias in (False, True))
    assert soft < 0.4 * stairs


@pytest.mark.parametrize("storage", ["R'G'B'A u8", "RGBA u8"])
def test_dither_keeps_a_ramp_s_mean_and_leaves_a_flat_area(storage):
    fmt = LINEAR if storage == "RGBA u8" else SRGB
    levels = np.round(np.tile(np.linspace(60, 66, 400), (128, 1)))
    levels[64:] = np.repeat([0, 3, 17, 128, 200, 255], 67)[:400]
    source = to_buffer(opaque(levels / 255), fmt, storage=storage)
    plain, dithered = (255 * Graph("smooth", source, radius=10.0, threshold=2.0, dither=dither)
                       .render(fmt=fmt)[..., 1] for dither in (False, True))
    assert difference(np.round(plain[:32]).mean(0), plain[:32].mean(0)) > 0.3
    assert difference(np.round(dithered[:32]).mean(0), plain[:32].mean(0)) < 0.15
    untouched = np.abs(plain - levels) < 0.02
    assert untouched[100:].mean() > 0.4
    assert np.array_equal(np.round(dithered)[untouched], levels[untouched])


def test_dither_does_nothing_at_a_higher_precision():
    assert difference(apply("smooth", scene(), dither=True), apply("smooth", scene())) == 0
