# SPDX-License-Identifier: LGPL-3.0-or-later
"""Every procedure on odd layers and selections, and on what it must refuse."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import apply, difference, opaque, scene
from tests.plugin.gimp.images import (Gimp, Refused, add_group, add_layer, call, coverage_of,
                                      new_image, pixels_of, procedures, set_coverage, visible)
from tests.plugin.gimp.setups import (PHOTO, Setup, assert_refused, aux_argument, expected, outputs,
                                      tools_with)

every_tool = pytest.mark.parametrize("name", tools_with("replace"))
every_output = pytest.mark.parametrize("output", outputs("smooth"))
SAME = 1e-4
REPLACE = Gimp.ChannelOps.REPLACE


@every_tool
@pytest.mark.parametrize("offset", [(-50, -70), (400, 11)])
def test_replaces_the_pixels_wherever_the_layer_lies(name, offset):
    setup = Setup(name, offset=offset)
    setup.call()
    assert difference(pixels_of(setup.layer), expected(name)) < SAME


@every_tool
@pytest.mark.parametrize("size", [(1, 1), (200, 1), (257, 129)])
def test_odd_sizes(name, size):
    setup = Setup(name, scene(*size))
    setup.call()
    assert difference(pixels_of(setup.layer), expected(name, scene(*size))) < SAME


@pytest.mark.parametrize("name", tools_with("new-layer"))
def test_a_new_layer_leaves_the_old_one_even_if_locked(name):
    setup = Setup(name, offset=(9, -4))
    setup.layer.set_lock_content(True)
    setup.call("new-layer")
    new = setup.layer_above()
    assert setup.image.get_selected_layers() == [new]
    assert new.get_offsets()[1:] == (9, -4)
    assert difference(pixels_of(new), expected(name)) < SAME
    assert np.array_equal(pixels_of(setup.layer), PHOTO)


def test_a_new_layer_stays_in_the_group_and_takes_any_name():
    image, _ = new_image(PHOTO)
    group = add_group(image)
    layer = add_layer(image, PHOTO, "<b>&%s é", parent=group)
    call("smooth", image, layer, output="new-layer")
    assert [child.get_name() for child in group.get_children()] == ["<b>&%s é (Smooth)", "<b>&%s é"]


def test_a_layer_that_was_just_cropped():
    setup = Setup("smooth")
    setup.call(radius=0.3, threshold=0.1)
    setup.image.crop(100, 80, 30, 20)
    setup.layer.resize_to_image_size()
    before = pixels_of(setup.layer)
    setup.call()
    assert difference(pixels_of(setup.layer), expected("smooth", before)) < SAME


@every_tool
@pytest.mark.parametrize("output", ["replace", "new-layer"])
def test_a_feathered_selection_blends(name, output):
    setup = Setup(name, offset=(-20, 10))
    setup.image.select_ellipse(REPLACE, 30, 30, 70, 60)
    Gimp.Selection.feather(setup.image, 12)
    share = np.zeros((120, 160, 1))
    share[:110, 20:, 0] = coverage_of(setup.image.get_selection())[10:, :140]
    setup.call(output)
    result = pixels_of(setup.layer if output == "replace" else setup.layer_above())
    assert 0 < np.mean((share > 0.1) & (share < 0.9))
    # GIMP blends in linear light.
    wanted = decode(PHOTO) * (1 - share) + decode(expected(name)) * share
    assert difference(decode(result), wanted) < SAME


def decode(srgb):
    return np.where(srgb > 0.04045, ((np.abs(srgb) + 0.055) / 1.055) ** 2.4, srgb / 12.92)


@every_output
def test_a_selection_that_misses_the_layer_is_refused(output):
    setup = Setup("smooth", offset=(100, 0))
    setup.image.select_rectangle(REPLACE, 0, 0, 50, 50)
    assert_refused("selection", setup.image, lambda: setup.call(output))


def test_several_layers_each_by_itself_but_those_outside_the_selection():
    setup = Setup("smooth")
    small = scene(60, 50, seed=2)
    other = add_layer(setup.image, small, offset=(5, 5))
    outside = add_layer(setup.image, small, offset=(500, 0))
    Gimp.Selection.all(setup.image)
    setup.call(drawables=[outside, setup.layer, other])
    assert difference(pixels_of(setup.layer), expected("smooth")) < SAME
    assert difference(pixels_of(other), expected("smooth", small)) < SAME
    assert np.array_equal(pixels_of(outside), small)


def test_one_locked_layer_of_several_stops_them_all():
    setup = Setup("smooth")
    other = add_layer(setup.image, scene(60, 50))
    other.set_lock_content(True)
    assert_refused("locked", setup.image, lambda: setup.call(drawables=[setup.layer, other]))


def new_coverage(kind, image, layer):
    if kind == "mask":
        channel = layer.create_mask(Gimp.AddMaskType.WHITE)
        layer.add_mask(channel)
    else:
        channel = Gimp.Selection.save(image)
    return channel


@pytest.mark.parametrize("kind", ["mask", "channel"])
@pytest.mark.parametrize("precision", [Gimp.Precision.U8_NON_LINEAR, Gimp.Precision.FLOAT_LINEAR])
@pytest.mark.parametrize("name", ["smooth", "guided"])
def test_masks_and_channels_are_smoothed_as_they_look(kind, precision, name):
    setup = Setup(name, precision=precision)
    channel = new_coverage(kind, setup.image, setup.layer)
    set_coverage(channel, PHOTO[..., 1])
    setup.call(drawables=channel)
    assert difference(coverage_of(channel), expected(name, opaque(PHOTO[..., 1]))[..., 1]) < 0.005
    assert_refused("mask or a channel", setup.image, lambda: setup.call("new-layer", channel))


def test_a_floating_selection():
    setup = Setup("smooth")
    setup.image.select_rectangle(REPLACE, 20, 30, 90, 60)
    floating = Gimp.Selection.float(setup.image, [setup.layer], 5, 5)
    assert_refused("floating", setup.image, lambda: setup.call("new-layer", floating))
    setup.call(drawables=floating)
    assert difference(pixels_of(floating), expected("smooth", PHOTO[30:90, 20:110])) < SAME


def test_a_layer_with_an_effect_is_filtered_under_it():
    setup = Setup("smooth")
    setup.layer.append_filter(Gimp.DrawableFilter.new(setup.layer, "gegl:invert-gamma", ""))
    setup.call()
    assert len(setup.layer.get_filters()) == 1
    assert difference(1 - visible(setup.image)[..., :3], expected("smooth")[..., :3]) < SAME


def grouped():
    setup = Setup("smooth", np.ones_like(PHOTO))
    group = add_group(setup.image)
    return setup, group, add_layer(setup.image, PHOTO, parent=group)


@pytest.mark.parametrize("output", ["new-layer", "layer-effect"])
def test_a_group_is_filtered_as_one_picture(output):
    setup, group, child = grouped()
    assert_refused("group", setup.image, lambda: setup.call("replace", group))
    setup.call(output, group)
    assert difference(visible(setup.image), expected("smooth")) < SAME
    assert np.array_equal(pixels_of(child), PHOTO)


def test_a_new_layer_from_a_group_keeps_what_is_not_selected():
    setup, group, _ = grouped()
    setup.image.select_rectangle(REPLACE, 0, 0, 80, 120)
    setup.call("new-layer", group)
    wanted = np.hstack([expected("smooth")[:, :80], PHOTO[:, 80:]])
    assert difference(pixels_of(setup.image.get_layers()[0]), wanted) < SAME


@every_output
def test_a_group_locks_what_is_in_it(output):
    setup, group, child = grouped()
    group.set_lock_content(True)
    assert_refused("locked", setup.image, lambda: setup.call(output, child))


@every_tool
def test_locked_pixels_are_refused(name):
    setup = Setup(name)
    setup.layer.set_lock_content(True)
    assert_refused("locked", setup.image, setup.call)


@pytest.mark.parametrize("name", procedures())
def test_an_indexed_image_is_refused(name):
    image, layer = new_image(PHOTO, Gimp.Precision.U8_NON_LINEAR)
    layers = [layer, add_layer(image, PHOTO)] if name == "frames" else layer
    image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.WEB, 0, False,
                          False, "")
    assert_refused("indexed", image, lambda: call(name, image, layers))


@pytest.mark.parametrize("name", procedures())
def test_a_layer_past_the_size_limit_is_refused_at_once(name):
    image, _ = new_image(PHOTO)
    # It takes no memory until it is painted on.
    huge = Gimp.Layer.new(image, "huge", 50000, 40001, Gimp.ImageType.RGB_IMAGE, 100,
                          Gimp.LayerMode.NORMAL)
    image.insert_layer(huge, None, 0)
    with pytest.raises(Refused, match="too large.* 2000 megapixels"):
        call(name, image, huge)


def test_a_layer_of_another_image_is_refused():
    setup, other = Setup("smooth"), Setup("smooth")
    assert_refused("another image", other.image, lambda: setup.call(drawables=other.layer))


def test_a_missing_second_layer_is_named():
    image, layer = new_image(PHOTO)
    assert_refused(aux_argument("guided"), image, lambda: call("guided", image, layer))


def test_the_second_layer_is_placed_by_its_offsets():
    guide = scene(200, 170, seed=3)
    setup = Setup("guided", offset=(10, -5))
    moved = add_layer(setup.image, guide, offset=(-15, -25))
    setup.call(**{aux_argument("guided"): moved})
    wanted = apply("guided", PHOTO, guide[20:140, 25:185], radius=3.5, threshold=12.0)
    assert difference(pixels_of(setup.layer), wanted) < SAME


@pytest.mark.parametrize("kind", ["group", "other image", "itself"])
def test_any_drawable_can_be_the_second_layer(kind):
    setup = Setup("guided")
    guide = PHOTO if kind == "itself" else scene(seed=3)
    if kind == "group":
        second = add_group(setup.image)
        add_layer(setup.image, guide, parent=second)
    elif kind == "other image":
        second = new_image(guide, profile=Gimp.ColorProfile.new_rgb_adobe())[1]
    else:
        second = setup.layer
    setup.call(**{aux_argument("guided"): second})
    wanted = apply("guided", PHOTO, guide, radius=3.5, threshold=12.0)
    assert difference(pixels_of(setup.layer), wanted) < 1e-3
