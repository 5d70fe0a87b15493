# SPDX-License-Identifier: LGPL-3.0-or-later
"""A layer effect stays right whatever happens to its layer."""

import console
import numpy as np
import pytest
from arrays import apply, difference, opaque, scene
from gi.repository import Gio
from images import Gimp, paint, pixels_of, visible
from images import procedure
from setups import PHOTO, Setup, expected, tools_with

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
    lambda image: image.scale(240, 150),
    lambda image: image.scale(80, 60),
    lambda image: image.crop(100, 70, 31, 22) and image.get_layers()[0].resize_to_image_size(),
    lambda image: image.flip(Gimp.OrientationType.HORIZONTAL),
    lambda image: image.rotate(Gimp.RotationType.DEGREES90),
    lambda image: image.convert_precision(Gimp.Precision.FLOAT_LINEAR),
    lambda image: image.convert_grayscale(),
], ids=["larger", "smaller", "crop", "flip", "rotate", "precision", "gray"])
def test_after_changing_the_image(setup, change):
    assert change(setup.image)
    assert_right(setup.name, setup.image)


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


def test_keeps_to_the_selection_it_was_made_with():
    setup = Setup("smooth")
    setup.image.select_rectangle(Gimp.ChannelOps.REPLACE, 40, 20, 100, 90)
    setup.call("layer-effect")
    Gimp.Selection.none(setup.image)
    wanted = PHOTO.copy()
    # GIMP shows an effect no pixel outside the selection's bounds.
    wanted[20:110, 40:140] = expected("smooth", PHOTO[20:110, 40:140])
    assert difference(visible(setup.image), wanted) < SAME


def test_two_on_one_layer(setup):
    setup.call("layer-effect")
    visible(setup.image)
    paint(setup.layer, opaque(np.full((20, 20), 0.9)), 100, 40)
    twice = expected(setup.name, expected(setup.name, pixels_of(setup.layer)))
    assert difference(redrawn(setup.image), twice) < 2e-3


def test_without_the_module_all_but_effects_works(tmp_path):
    console.run("""
import pytest
from arrays import Gegl, difference, scene
from images import Refused, call, new_image, pixels_of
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
