# SPDX-License-Identifier: LGPL-3.0-or-later
"""A short job on a large layer is left to GIMP, and gives what the plug-in itself would."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import difference, scene
from tests.plugin.gimp import progress
from tests.plugin.gimp.images import (Gimp, Refused, add_layer, call, coverage_of, paint, pixels_of,
                                      visible)
from tests.plugin.gimp.setups import Setup, assert_refused, expected

LARGE = scene(1100, 920)
# Of the values, those that may differ: where GIMP rounds a tie the other way.
TIES = 1e-4


def is_left_to_gimp(setup, *arguments, **settings):
    """Runs the tool. Only the plug-in's own rendering reports parts of the work."""
    with progress.reports() as fractions:
        setup.call(*arguments, **settings)
    return fractions == [0, 1]


def awkward():
    pixels = LARGE.copy()
    pixels[100:200, 100:200, 3] = 0
    pixels[300:400, 100:200, 3] = 0.3
    pixels[500, 500:504, 0] = np.nan, np.inf, -2, 50
    return pixels


@pytest.mark.parametrize("name", ["smooth", "tone", "guided", "denoise", "sharpen", "flash",
                                  "skin"])
@pytest.mark.parametrize("pixels, options, tolerance", [
    (LARGE, dict(precision=Gimp.Precision.U8_NON_LINEAR, alpha=False), 1e-6),
    (LARGE, dict(precision=Gimp.Precision.U16_LINEAR, offset=(-70, 33)), 5e-4),
    (LARGE, dict(gray=True), 1e-4),
    (LARGE, dict(profile=Gimp.ColorProfile.new_rgb_adobe()), 1e-3),
    (awkward(), {}, 1e-4),
], ids=["8-bit", "overhanging", "gray", "adobe", "awkward"])
def test_the_result_is_the_plug_ins_own(name, pixels, options, tolerance):
    setup = Setup(name, pixels, **options)
    if name == "skin":
        # The scene has no blotches, and its noise passes for pores.
        setup.arguments["pores"] = 0.0
    before, had_alpha = pixels_of(setup.layer), setup.layer.has_alpha()
    twins = [setup.layer.copy(), setup.layer.copy()]
    for twin in twins:
        setup.image.insert_layer(twin, None, 0)
    assert not is_left_to_gimp(setup, drawables=twins)
    assert is_left_to_gimp(setup)
    result = pixels_of(setup.layer)
    rows = 490 if name == "skin" else 90
    assert difference(result[:rows], before[:rows]) > 0.02
    own = pixels_of(twins[0])
    np.testing.assert_allclose(result, own, atol=1.001 / 255, rtol=1e-4)
    assert np.isclose(result, own, atol=tolerance, rtol=1e-4, equal_nan=True).mean() > 1 - TIES
    assert not setup.layer.get_filters() and setup.layer.has_alpha() == had_alpha


def test_a_new_layer_from_a_locked_and_hidden_one():
    setup = Setup("smooth", LARGE)
    setup.layer.set_lock_content(True)
    setup.layer.set_visible(False)
    assert is_left_to_gimp(setup, "new-layer")
    assert difference(pixels_of(setup.layer_above()), expected("smooth", LARGE)) < 1e-4
    assert np.array_equal(pixels_of(setup.layer), LARGE)


def test_a_hidden_layer_with_a_mask_and_a_mode():
    setup = Setup("smooth", LARGE)
    setup.layer.add_mask(setup.layer.create_mask(Gimp.AddMaskType.BLACK))
    setup.layer.set_mode(Gimp.LayerMode.MULTIPLY)
    setup.layer.set_opacity(50)
    setup.layer.set_lock_alpha(True)
    setup.layer.set_visible(False)
    assert is_left_to_gimp(setup)
    assert difference(pixels_of(setup.layer), expected("smooth", LARGE)) < 1e-4


@pytest.mark.parametrize("output", ["replace", "new-layer"])
def test_a_feathered_hole_in_the_selection(output):
    ours, twin = Setup("smooth", LARGE), Setup("smooth", LARGE)
    for image in (ours.image, twin.image):
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 300, 300, 400, 300)
        Gimp.Selection.feather(image, 80)
        Gimp.Selection.invert(image)
    second = add_layer(twin.image, LARGE)
    assert is_left_to_gimp(ours, output)
    assert not is_left_to_gimp(twin, output, [twin.layer, second])
    result = pixels_of(ours.image.get_layers()[0])
    assert difference(result, pixels_of(twin.image.get_layers()[0])) < 1e-4
    assert difference(result[440:460, 490:510], LARGE[440:460, 490:510]) < 1e-4


@pytest.mark.parametrize("name", ["smooth", "tone", "guided"])
@pytest.mark.parametrize("box", [(40, 30, 1000, 850), (0, 0, 900, 920), (300, 0, 800, 800)])
def test_in_a_large_selection_the_filter_sees_the_whole_layer(name, box):
    setup = Setup(name, LARGE)
    setup.image.resize(1120, 930, 13, 7)
    setup.image.select_rectangle(Gimp.ChannelOps.REPLACE, box[0] + 13, box[1] + 7, *box[2:])
    selected = coverage_of(setup.image.get_selection())
    Gimp.context_push()
    Gimp.context_set_feather(True)
    assert is_left_to_gimp(setup)
    Gimp.context_pop()
    inside = selected[7:927, 13:1113, None] == 1
    assert difference(pixels_of(setup.layer), np.where(inside, expected(name, LARGE), LARGE)) < 1e-4
    assert np.array_equal(coverage_of(setup.image.get_selection()), selected)


@pytest.mark.parametrize("offset", [(0, 0), (-50, 30)])
def test_what_is_brighter_than_white_is_clipped_before_it_is_feathered(offset):
    ours, twin = (Setup("tone", LARGE, precision=Gimp.Precision.U8_NON_LINEAR, offset=offset)
                  for _ in range(2))
    for image in (ours.image, twin.image):
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 100, 100, 900, 700)
        Gimp.Selection.feather(image, 200)
    assert is_left_to_gimp(ours, exposure=2.0)
    assert not is_left_to_gimp(twin, drawables=[twin.layer, add_layer(twin.image, LARGE)],
                               exposure=2.0)
    assert difference(pixels_of(ours.layer), pixels_of(twin.layer)) < 1.01 / 255


def test_being_killed_leaves_the_layer_and_the_selection_and_the_next_run_tidies_up():
    setup = Setup("smooth", LARGE)
    setup.image.select_ellipse(Gimp.ChannelOps.REPLACE, 20, 20, 1000, 880)
    selected = coverage_of(setup.image.get_selection())
    with progress.reports(at_commit=progress.kill_plug_in):
        assert_refused("", setup.image, setup.call)
    assert np.array_equal(coverage_of(setup.image.get_selection()), selected)
    assert len(Gimp.get_images()) == 2
    assert is_left_to_gimp(setup)
    assert Gimp.get_images() == [setup.image]


def test_a_failure_inside_gimp_is_noticed():
    setup = Setup("smooth", LARGE)
    broken = Setup("smooth")
    # The plug-in cannot tell whose failure it was, and does the job itself.
    effect = Gimp.DrawableFilter.new(broken.layer, "edgewise:smooth", "")
    effect.get_config().set_property("engine", "shiftable")
    broken.layer.append_filter(effect)
    with progress.reports(at_filter=lambda: visible(broken.image)) as fractions:
        setup.call()
    assert len(fractions) > 2
    assert difference(pixels_of(setup.layer), expected("smooth", LARGE)) < 1e-4


def test_painting_meanwhile_is_not_overwritten():
    setup = Setup("smooth", LARGE)
    with progress.reports(at_filter=lambda: paint(setup.layer, np.ones((9, 9, 4)), 500, 500)):
        with pytest.raises(Refused, match="changed while"):
            setup.call(mode=Gimp.RunMode.WITH_LAST_VALS)
    assert pixels_of(setup.layer)[500:509, 500:509].min() == 1


@pytest.mark.parametrize("name, words", [("denoise", "No noise"), ("flash", "the same picture"),
                                         ("skin", "No face")])
def test_a_script_still_gets_the_notice_once(name, words, messages):
    setup = Setup(name, np.full_like(LARGE, 1))
    if setup.aux:
        paint(setup.aux, np.full_like(LARGE, 1))
    assert is_left_to_gimp(setup)
    assert messages().count(words) == 1


def test_a_selection_of_a_part_stays_with_the_plug_in():
    setup = Setup("smooth", LARGE)
    setup.image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 500, 920)
    assert not is_left_to_gimp(setup)
    assert difference(pixels_of(setup.layer)[:, :500], expected("smooth", LARGE)[:, :500]) < 1e-4


def test_a_guide_that_is_out_of_line_stays_with_the_plug_in():
    setup = Setup("guided", LARGE)
    setup.aux.set_offsets(3, 0)
    assert not is_left_to_gimp(setup)


def test_a_layer_with_an_effect_stays_with_the_plug_in():
    setup = Setup("smooth", LARGE)
    call("tone", setup.image, setup.layer, output="layer-effect", exposure=1.0)
    assert not is_left_to_gimp(setup)
    assert difference(pixels_of(setup.layer), expected("smooth", LARGE)) < 1e-4


def test_a_long_job_stays_where_it_can_be_cancelled():
    setup = Setup("smooth", LARGE)
    with progress.reports(progress.kill_plug_in):
        assert_refused("", setup.image, lambda: setup.call(engine="exact", radius=60.0))


def test_refused_settings_are_still_an_error():
    setup = Setup("smooth", LARGE)
    assert_refused("(?i)color", setup.image, lambda: setup.call(engine="shiftable", edges="color"))
