# SPDX-License-Identifier: LGPL-3.0-or-later
"""Refine Edge's outputs, and what Brush adds to a mask that is there."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import apply, difference, opaque
from tests.plugin.gegl.subjects import FUR, furry
from tests.plugin.gimp.images import (Gimp, add_layer, call, coverage_of, new_image, pixels_of,
                                      set_coverage)
from tests.plugin.gimp.setups import assert_refused

PHOTO, ALPHA, ROUGH = furry()


def selected():
    image, layer = new_image(PHOTO)
    image.select_ellipse(Gimp.ChannelOps.REPLACE, 90, 50, 140, 140)
    return image, layer


def masked(coverage):
    image, layer = new_image(PHOTO)
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    set_coverage(layer.get_mask(), coverage)
    return image, layer


def assert_refined(mask):
    assert np.abs(mask - ALPHA).mean() < 0.25 * np.abs(ROUGH - ALPHA).mean()


@pytest.mark.parametrize("output, result_of", [
    ("layer-mask", lambda image, layer: layer.get_mask()),
    ("selection", lambda image, layer: image.get_selection()),
    ("channel", lambda image, layer: image.get_channels()[0])])
def test_a_rough_selection_gets_the_fur(output, result_of):
    image, layer = selected()
    call("refine", image, layer, output=output)
    assert_refined(coverage_of(result_of(image, layer)))
    assert np.array_equal(pixels_of(layer), PHOTO) and not Gimp.Selection.is_empty(image)


def test_a_layer_mask_is_refined_in_place():
    image, layer = masked(ROUGH)
    call("refine", image, layer, output="replace-layer-mask")
    assert_refined(coverage_of(layer.get_mask()))


def test_a_cutout_has_none_of_the_old_background():
    image, layer = selected()
    call("refine", image, layer, output="new-layer")
    cutout = pixels_of(image.get_layers()[0])
    assert_refined(cutout[..., 3])
    fringe = (ALPHA > 0.3) & (ALPHA < 0.7)
    assert np.abs(cutout[fringe][:, :3] - FUR).mean() < 0.05
    assert not layer.get_visible()


def test_a_subject_stays_whole_where_the_canvas_ends():
    image, layer = selected()
    image.resize(320, 130, 0, 0)
    call("refine", image, layer, output="layer-mask")
    assert coverage_of(layer.get_mask())[124:130, 110:210].min() > 0.99


def test_a_neighbor_added_with_brush_leaves_no_seam():
    """Two things that meet in a soft edge. The mask has the left one."""
    share = np.clip((np.arange(320) - 157) / 6, 0, 1)[None, :, None]
    photo = np.tile((1 - share) * [0.8, 0.3, 0.2] + share * [0.2, 0.4, 0.8], (240, 1, 1))
    photo[:, 260:] = [0.3, 0.8, 0.3]
    image, layer = new_image(opaque(photo))
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    set_coverage(layer.get_mask(), np.tile(1 - share[..., 0], (240, 1)))
    strokes = np.zeros((240, 320, 4), np.float32)
    strokes[60:180, 200:220] = strokes[60:180, 280:300, 3] = 1
    call("mask", image, layer, strokes=add_layer(image, strokes), start_from="layer-mask",
         spread="fill", output="replace-layer-mask")
    mask = coverage_of(layer.get_mask())
    assert mask[:, :250].min() > 0.98 and mask[:, 270:].max() < 0.02


def test_the_edge_can_be_shifted_and_hardened():
    def mask(**settings):
        return apply("refine", PHOTO, opaque(ROUGH), **settings)[..., 0]

    def soft(pixels):
        return np.sum((pixels > 0.1) & (pixels < 0.9))

    assert mask(shift=-0.5).sum() < mask().sum() < mask(shift=0.5).sum()
    assert soft(mask(hardness=0.9)) < 0.4 * soft(mask()) < 0.4 * soft(mask(feather=4.0))


def test_without_an_outline_it_says_so():
    image, layer = new_image(PHOTO)
    assert_refused("no edge to refine", image, lambda: call("refine", image, layer))


def test_brush_adds_to_the_mask_that_is_there():
    old = np.zeros(ALPHA.shape)
    old[:20] = 0.5
    image, layer = masked(old)
    strokes = np.zeros(PHOTO.shape, np.float32)
    strokes[110:130, 150:170] = 1
    call("mask", image, layer, strokes=add_layer(image, strokes), start_from="layer-mask",
         output="replace-layer-mask")
    mask = coverage_of(layer.get_mask())
    assert difference(mask[:20], 0.5) < 0.01 and mask[115:125, 155:165].min() > 0.95


def test_a_darkened_sky_leaves_no_rim_on_a_twig():
    """The twig covers half of the pixels along its sides."""
    def twig(sky):
        share = np.clip(2.5 - np.abs(np.arange(160) - 80), 0, 1)[:, None]
        row = share * 0.02 + (1 - share) * sky * np.array([0.5, 0.7, 1])
        return opaque(np.tile(row, (120, 1, 1)))

    strokes = np.zeros((120, 160, 4), np.float32)
    strokes[50:70, 10:70] = strokes[50:70, 90:150] = 1
    result = apply("mask", twig(0.8), strokes, "RGBA float", show="result", exposure=-1.0)
    assert difference(result[60, 60:100], twig(0.4)[60, 60:100]) < 0.03
