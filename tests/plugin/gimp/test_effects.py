# SPDX-License-Identifier: LGPL-3.0-or-later
"""A layer effect stays right whatever happens to its layer."""

import numpy as np
import pytest
from gi.repository import Gio

from tests.plugin.gegl.arrays import apply, difference, opaque, scene
from tests.plugin.gimp import console, stored
from tests.plugin.gimp.images import (Gimp, call, fresh_effects, new_image, paint, pixels_of,
                                      procedure, visible)
from tests.plugin.gimp.interface import arguments
from tests.plugin.gimp.setups import PHOTO, Setup, expected, tools_with

SAME = 1e-4


@pytest.fixture(params=tools_with("layer-effect"))
def setup(request):
    setup = Setup(request.param)
    setup.call("layer-effect")
    assert_right(setup.name, setup.image)
    return setup


def redrawn(image):
    """GIMP 3.0 redraws only what was painted, not what any effect makes of it further out. This
    redraws the rest, from whatever the operation has not declared out of date."""
    for layer in image.get_layers():
        layer.update(0, 0, layer.get_width(), layer.get_height())
    return visible(image)


def assert_right(name, image):
    (layer,) = image.get_layers()
    assert [effect.get_operation_name() for effect in layer.get_filters()] == [f"edgewise:{name}"]
    assert difference(redrawn(image), expected(name, pixels_of(layer))) < SAME


def test_leaves_the_pixels_and_can_be_merged(setup):
    assert np.array_equal(pixels_of(setup.layer), PHOTO)
    setup.layer.merge_filters()
    assert difference(pixels_of(setup.layer), expected(setup.name)) < SAME


def test_after_painting(setup):
    setup.image.select_ellipse(Gimp.ChannelOps.REPLACE, 30, 30, 40, 20)
    setup.layer.edit_fill(Gimp.FillType.WHITE)
    Gimp.Selection.none(setup.image)
    assert difference(pixels_of(setup.layer), PHOTO) > 0.1
    assert_right(setup.name, setup.image)


def test_after_painting_while_hidden(setup):
    (effect,) = setup.layer.get_filters()
    effect.set_visible(False)
    assert difference(redrawn(setup.image), PHOTO) < SAME
    paint(setup.layer, opaque(np.full((20, 20), 0.9)), 100, 40)
    effect.set_visible(True)
    assert_right(setup.name, setup.image)


@pytest.mark.parametrize("change", [
    lambda image: image.crop(100, 70, 31, 22) and image.get_layers()[0].resize_to_image_size(),
    lambda image: image.flip(Gimp.OrientationType.HORIZONTAL),
    lambda image: image.rotate(Gimp.RotationType.DEGREES90),
    lambda image: image.convert_precision(Gimp.Precision.FLOAT_LINEAR),
    lambda image: image.convert_grayscale(),
], ids=["crop", "flip", "rotate", "precision", "gray"])
def test_after_changing_the_image(setup, change):
    assert change(setup.image)
    assert_right(setup.name, setup.image)


@pytest.mark.parametrize("scale", [0.5, 1.5])
def test_sizes_follow_a_layer_that_is_scaled(setup, scale, tmp_path):
    setup.layer.get_filters()[0].delete()
    length = {"smooth": "radius", "skin": "size", "sharpen": "size"}.get(setup.name)
    size = 2.0 if setup.name == "sharpen" else 8.0
    setup.call("layer-effect", **({length: size} if length else {}))
    setup.image.scale(160 * scale, 120 * scale)
    wanted = apply(setup.name, pixels_of(setup.layer),
                   **{**setup.settings, **({length: size * scale} if length else {})})
    assert difference(redrawn(setup.image), wanted) < SAME
    stored.save(setup.image, tmp_path / "scaled.xcf")
    assert difference(visible(stored.load(tmp_path / "scaled.xcf")), wanted) < SAME


def test_sizes_stay_in_a_crop_of_the_same_shape():
    setup = Setup("smooth", scene(480, 360))
    setup.call("layer-effect")
    setup.image.crop(240, 180, 100, 90)
    assert_right("smooth", setup.image)


@pytest.mark.parametrize("name", ["smooth", "tone"])
def test_a_script_that_makes_its_own_filter_gets_the_released_defaults(name):
    image, layer = new_image(PHOTO)
    effect = Gimp.DrawableFilter.new(layer, f"edgewise:{name}", "")
    effect.get_config().set_property("radius", 4.0)
    layer.append_filter(effect)
    config = fresh_effects(layer)[0].get_config()
    for argument in arguments(name):
        assert argument.name in ("output", "radius") or (
            config.get_property(argument.name) == argument.default)


def test_an_effect_above_another_dithers_too():
    # Two levels over 160 pixels.
    ramp = opaque(np.broadcast_to(np.linspace(100, 102, 160), (120, 160)) / 255)
    image, layer = new_image(np.round(255 * ramp) / 255, Gimp.Precision.U8_NON_LINEAR)
    call("tone", image, layer, output="layer-effect")
    call("smooth", image, layer, output="layer-effect", radius=30.0, dither=True)
    columns = 255 * visible(image)[..., 1].mean(axis=0)
    assert np.abs(np.diff(columns)).max() < 0.3 and np.ptp(columns) > 1


def test_pixels_that_are_replaced_under_an_effect_reach_the_canvas():
    setup = Setup("tone", scene(1500, 1000))
    setup.call("layer-effect")
    visible(setup.image)
    setup.image.select_ellipse(Gimp.ChannelOps.REPLACE, 60, 40, 1200, 800)
    call("tone", setup.image, setup.layer, exposure=-2.0)
    assert difference(visible(setup.image), expected("tone", pixels_of(setup.layer))) < SAME


def test_in_a_duplicate(setup):
    copy = setup.image.duplicate()
    paint(setup.layer, scene(seed=4))
    assert_right(setup.name, copy)
    assert_right(setup.name, setup.image)


def test_after_saving_and_reopening(setup, tmp_path):
    file = Gio.File.new_for_path(str(tmp_path / "été à la plage.xcf"))
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, setup.image, file, None)
    assert_right(setup.name, Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file))


def test_can_be_edited():
    setup = Setup("smooth")
    setup.call("layer-effect", edges="channels")
    visible(setup.image)
    (effect,) = setup.layer.get_filters()
    effect.get_config().set_property("threshold", 30.0)
    effect.update()
    wanted = apply("smooth", PHOTO, radius=3.5, threshold=30.0, edges="channels")
    assert difference(visible(setup.image), wanted) < SAME


def test_keeps_to_the_selection_it_was_made_with(tmp_path):
    setup = Setup("smooth")
    setup.image.select_rectangle(Gimp.ChannelOps.REPLACE, 40, 20, 100, 90)
    setup.call("layer-effect")
    Gimp.Selection.none(setup.image)
    wanted = PHOTO.copy()
    wanted[20:110, 40:140] = expected("smooth")[20:110, 40:140]
    assert difference(visible(setup.image), wanted) < SAME
    stored.save(setup.image, tmp_path / "part.xcf")
    assert difference(visible(stored.load(tmp_path / "part.xcf")), wanted) < SAME


def test_two_on_one_layer(setup):
    setup.call("layer-effect")
    visible(setup.image)
    paint(setup.layer, opaque(np.full((20, 20), 0.9)), 100, 40)
    twice = expected(setup.name, expected(setup.name, pixels_of(setup.layer)))
    assert difference(redrawn(setup.image), twice) < 2e-3


def test_without_the_module_all_but_effects_works(tmp_path):
    console.run("""
import pytest
from tests.plugin.gegl.arrays import Gegl, difference, scene
from tests.plugin.gimp.images import Refused, call, new_image, pixels_of
assert not Gegl.has_operation("edgewise:smooth")
image, layer = new_image(scene())
with pytest.raises(Refused, match="module, which GIMP has not loaded"):
    call("smooth", image, layer, output="layer-effect")
call("smooth", image, layer)
assert 0.01 < difference(pixels_of(layer), scene()) < 0.2
""", {**console.copy_profile(tmp_path), "XDG_DATA_HOME": str(tmp_path)})


@pytest.mark.parametrize("word, name", [
    ("bilateral", "smooth"), ("surface blur", "smooth"), ("noise", "denoise"), ("clarity", "tone"),
    ("HDR", "merge"), ("cut out", "refine"), ("Edgewise", "frames")])
def test_the_tooltip_that_gimp_searches_has_the_jobs_name(word, name):
    assert word in procedure(name).get_blurb()
