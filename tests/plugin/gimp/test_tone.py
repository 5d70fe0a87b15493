# SPDX-License-Identifier: LGPL-3.0-or-later
"""Tone and Match a Look in GIMP: what the tests that run over every tool leave out."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import LINEAR, apply, difference, opaque, scene
from tests.plugin.gimp.images import (Gimp, Refused, add_layer, call, new_image, paint, pixels_of,
                                      visible)

PHOTO = scene()


def hdr_scene():
    light = scene()
    light[..., :3] **= 2.2
    light[:60, 80:, :3] *= 300
    return light


@pytest.mark.parametrize("precision", ["HALF_LINEAR", "FLOAT_LINEAR", "FLOAT_NON_LINEAR"])
@pytest.mark.parametrize("curve", ["durand", "reinhard"])
def test_hdr_fits_the_screen(curve, precision):
    image, layer = new_image(hdr_scene(), getattr(Gimp.Precision, precision), fmt=LINEAR)
    call("tone", image, layer, tone_map=curve)
    result = pixels_of(layer, LINEAR)[..., :3]
    assert result.min() >= 0 and result.max() <= 1 and 0.04 < np.median(result) < 0.4


def test_a_mapping_effect_is_edited_and_follows_the_whole_layer():
    image, layer = new_image(hdr_scene(), Gimp.Precision.FLOAT_LINEAR, fmt=LINEAR)
    call("tone", image, layer, tone_map="durand", output="layer-effect")
    first = visible(image, LINEAR)
    (effect,) = layer.get_filters()
    effect.get_config().set_property("zone-4", 0.5)
    effect.update()
    paint(layer, opaque(np.full((30, 30), 9000.0)), 130, 0, fmt=LINEAR)
    layer.update(0, 0, layer.get_width(), layer.get_height())
    wanted = apply("tone", pixels_of(layer, LINEAR), fmt=LINEAR, tone_map="durand", zone_4=0.5)
    assert difference(wanted[100:], first[100:]) > 0.01
    assert difference(visible(image, LINEAR), wanted) < 1e-4


def test_the_model_may_lie_anywhere_and_have_any_size():
    model = opaque(scene(70, 90, seed=3, noise=0.06)[..., :3] ** 2)
    image, layer = new_image(PHOTO)
    call("look", image, layer, model=add_layer(image, model, "model", offset=(-500, 300)))
    assert difference(pixels_of(layer), PHOTO) > 0.1
    assert difference(pixels_of(layer), apply("look", PHOTO, model)) < 1e-4


def test_a_blank_model_is_refused():
    image, layer = new_image(PHOTO)
    with pytest.raises(Refused, match="no look to match"):
        call("look", image, layer, model=add_layer(image, np.zeros((9, 9, 4)), "model"))
    assert np.array_equal(pixels_of(layer), PHOTO)
