# SPDX-License-Identifier: LGPL-3.0-or-later
"""Denoise on the kinds of photo that it must not harm, and those that it must not miss."""


import numpy as np
import pytest

from tests.plugin.gegl.arrays import LINEAR, SRGB, apply, convert, opaque, psnr, scene
from tests.plugin.gegl.camera import SAMPLES, blur, load, shoot

CLEAN = scene(320, 256, noise=0)[..., :3]
Y, X = np.mgrid[:256, :320]


def denoise(rgb, **settings):
    return apply("denoise", opaque(rgb), **settings)[..., :3]


def noisy(rgb, sigma=0.03):
    return rgb + np.random.default_rng(0).normal(0, sigma, rgb.shape)


def gain(before, truth, part=np.s_[:], **settings):
    return psnr(denoise(before, **settings)[part], truth[part]) - psnr(before[part], truth[part])


@pytest.mark.parametrize("name", ["portrait", "coffee", "dandelion"])
def test_a_camera_s_noise_goes_and_a_clean_photo_stays(name):
    photo = load(SAMPLES / f"{name}.jpg")[:384, :384]
    assert psnr(denoise(photo), photo) > 40
    assert gain(shoot(photo, 0.003), photo) > 5


def test_texture_from_edge_to_edge_is_not_noise():
    """Like grass: strong, of nearly one hue, and denser in some places than in others."""
    random = np.random.default_rng(2)
    blades = blur(random.normal(0, 1, (256, 320, 1)), 1)
    blades = blades + 2 * blur(random.normal(0, 1, (256, 320, 1)), 8)
    density = blur(random.normal(0, 1, (256, 320, 1)), 40)
    contrast = 0.4 * blades * np.exp(0.5 * density / density.std())
    grass = ([0.35, 0.5, 0.2] * (1 + contrast)).clip(0, 1)
    assert psnr(denoise(grass), grass) > 38


def test_a_lawn_that_is_nearly_as_even_as_noise_stays():
    random = np.random.default_rng(3)
    blades = blur(random.normal(0, 1, (320, 480, 1)), 1)
    nearness = np.linspace(0.75, 1.5, 320)[:, None, None]
    lawn = ([0.35, 0.5, 0.2] + 0.07 * blades / blades.std() * nearness).clip(0, 1)
    assert psnr(denoise(lawn), lawn) > 46


@pytest.mark.parametrize("stops", [-10, -6, 5])
def test_the_exposure_of_a_float_photo_does_not_matter(stops):
    light = convert(opaque(noisy(CLEAN)), SRGB, LINEAR)[..., :3] * 2.0**stops
    result = apply("denoise", opaque(light), fmt=LINEAR)[..., :3] / 2.0**stops
    usual = psnr(denoise(noisy(CLEAN)), CLEAN)
    assert psnr(convert(opaque(result), LINEAR, SRGB), CLEAN) > usual - 1


def test_coarse_grain():
    grain = blur(np.random.default_rng(0).normal(0, 1, CLEAN.shape), 8)
    assert gain(CLEAN + 0.03 * grain / grain.std(), CLEAN) > 4


@pytest.mark.parametrize("part", [1.0, 0.0, 0.5, np.linspace(0.3, 0.6, 320)[:, None]],
                         ids=["blown", "padding", "frame", "ramp"])
def test_a_clean_part_does_not_hide_the_noise_of_the_rest(part):
    photo = noisy(CLEAN)
    photo[:112] = part
    photo = np.round(photo * 255) / 255
    assert gain(photo, CLEAN, np.s_[128:]) > gain(noisy(CLEAN), CLEAN, np.s_[128:]) - 1
    assert psnr(denoise(photo)[:96], photo[:96]) > 50


def test_specks_go_only_when_asked():
    random = np.random.default_rng(1)
    photo = noisy(CLEAN, 0.015)
    y, x = np.nonzero(random.random(X.shape) < 0.005)
    stuck = photo.copy()
    stuck[y, x, random.integers(0, 3, len(y))] = random.random(len(y)) < 0.7
    assert psnr(denoise(stuck, specks=1.0), CLEAN) > psnr(denoise(photo), CLEAN) - 4
    assert psnr(denoise(stuck), CLEAN) < psnr(denoise(photo), CLEAN) - 10


@pytest.mark.parametrize("color, size", [((1, 1, 1), 0.1), ((1, 1, 1), 0.7), ((1, 0.1, 0.1), 0.8),
                                         ((0.2, 0.3, 1), 1.2)])
def test_stars_and_distant_lights_keep_their_light_and_color(color, size):
    lights = np.exp(-((X % 64 - 30) ** 2 + (Y % 64 - 30) ** 2) / (2 * size**2))[..., None]
    sky = 0.15 + 0.7 * lights * color
    kept = denoise(noisy(sky, 0.02), specks=1.0)[30::64, 30::64].mean((0, 1))
    assert np.abs(kept - sky[30, 30]).max() < 0.14


def test_deep_shadows_gain_no_cast():
    light = noisy(np.full(CLEAN.shape, 0.002), np.array([0.003, 0.0015, 0.004]))
    light[:32] += 0.5
    means = apply("denoise", opaque(light), fmt=LINEAR)[64:, :, :3].mean((0, 1))
    assert np.abs(means - 0.002).max() < 1e-4
