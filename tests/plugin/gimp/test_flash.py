# SPDX-License-Identifier: LGPL-3.0-or-later
"""Flash / No-Flash's procedure, with flash layers wherever a user may keep them."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import apply, difference, psnr
from tests.plugin.gegl.still_life import pair
from tests.plugin.gimp.images import Gimp, add_group, add_layer, call, new_image, pixels_of

SHOTS = pair()
EXPECTED = apply("flash", SHOTS.ambient, SHOTS.flash)


def test_a_larger_hidden_flash_layer_in_a_group_is_placed_by_its_offsets():
    image, layer = new_image(SHOTS.ambient, offset=(7, -3))
    larger = np.pad(SHOTS.flash, ((20, 5), (30, 9), (0, 0)), "edge")
    group = add_group(image)
    flash = add_layer(image, larger, "flash", (7 - 30, -3 - 20), group)
    group.set_visible(False)
    call("flash", image, layer, flash_layer=flash)
    assert difference(pixels_of(layer), EXPECTED) < 1e-4


@pytest.mark.parametrize("precision", [Gimp.Precision.U8_NON_LINEAR, Gimp.Precision.U16_LINEAR])
def test_the_flash_layer_may_be_in_an_image_of_another_precision(precision):
    image, layer = new_image(SHOTS.ambient)
    _, flash = new_image(SHOTS.flash, precision)
    call("flash", image, layer, flash_layer=flash)
    assert psnr(pixels_of(layer), EXPECTED) > 55


def test_a_smaller_flash_layer_serves_where_it_lies_and_the_rest_is_smoothed():
    image, layer = new_image(SHOTS.ambient)
    flash = add_layer(image, SHOTS.flash[:, 120:], "flash", (120, 0))
    call("flash", image, layer, flash_layer=flash)
    result = pixels_of(layer)
    covered, bare = np.s_[:, 150:], np.s_[:, :120]
    for part, other, gain in ((covered, EXPECTED, -0.5), (bare, SHOTS.ambient, 4)):
        assert psnr(result[part], SHOTS.clean[part]) > psnr(other[part], SHOTS.clean[part]) + gain


def test_a_selection_gets_what_the_whole_layer_would():
    image, layer = new_image(SHOTS.ambient)
    flash = add_layer(image, SHOTS.flash, "flash")
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 100, 80, 40, 30)
    call("flash", image, layer, flash_layer=flash)
    expected = SHOTS.ambient.copy()
    expected[80:110, 100:140] = EXPECTED[80:110, 100:140]
    assert difference(pixels_of(layer), expected) < 1e-4
