# SPDX-License-Identifier: LGPL-3.0-or-later
"""edgewise:local, with masks as a script writes them."""

import json

import numpy as np
import pytest
from PIL import Image

from tests import ROOT
from tests.plugin.gegl.arrays import (LINEAR, SRGB, Graph, apply, convert, difference, opaque,
                                      scene, to_buffer)
from tests.plugin.gegl.cases import EVERYWHERE, masks
from tests.plugin.gegl.subjects import SKY, landscape

PHOTO = scene()
DISC = {"kind": "radial", "center": [0.5, 0.5], "radius": [0.2, 0.3], "feather": 0}
LEFT = {"kind": "linear", "from": [0.49, 0.5], "to": [0.51, 0.5]}


def mask_of(pixels, *parts):
    return apply("local", pixels, masks=masks({"parts": parts}), show="mask")[..., 0]


def adjusted(pixels, *parts, **adjustments):
    return apply("local", pixels, masks=masks(dict(adjustments, parts=parts)))


def overlap(a, b):
    return np.minimum(a, b).sum() / np.maximum(a, b).sum()


def halves(left, right, edge=80):
    return opaque(np.where(np.arange(160)[:, None] < edge, left, right) * np.ones((120, 1, 1)))


@pytest.mark.parametrize("name, value", [
    ("exposure", 0.5), ("highlights", -1.0), ("shadows", 1.0), ("contrast", 0.6), ("detail", 2.0),
    ("warmth", 0.5), ("tint", -0.5), ("saturation", 0.3)])
def test_an_adjustment_is_tones(name, value):
    shapes = name in ("highlights", "shadows", "contrast")
    wanted = apply("tone", PHOTO, roll_off=True, texture=1.0 * shapes, **{name: value})
    assert difference(wanted, PHOTO) > 0.01
    assert difference(adjusted(PHOTO, EVERYWHERE, **{name: value}), wanted) < 1e-4


def test_hue_smooth_and_sharpen():
    def grain(pixels):
        return np.median(np.abs(np.diff(pixels[..., 1])))

    lab = [convert(each, SRGB, "CIE Lab alpha float")[60, 80]
           for each in (PHOTO, adjusted(PHOTO, EVERYWHERE, hue=90))]
    assert lab[1][:3] == pytest.approx([lab[0][0], -lab[0][2], lab[0][1]], abs=0.05)
    assert grain(adjusted(PHOTO, EVERYWHERE, smooth=1)) < 0.4 * grain(PHOTO)
    sharp = adjusted(PHOTO, EVERYWHERE, sharpen=1)
    assert difference(sharp, PHOTO) > 0.01
    assert difference(sharp, apply("sharpen", PHOTO, amount=2.0)) < 1e-4


def test_outside_the_masks_no_pixel_changes():
    light = convert(PHOTO, SRGB, LINEAR)
    text = masks(dict(exposure=1, shadows=1, hue=30, smooth=1, sharpen=1, parts=[DISC]),
                 dict(exposure=-2, hidden=True, parts=[EVERYWHERE]))
    same = (apply("local", light, fmt=LINEAR, masks=text) == light).all(2)
    inside = mask_of(PHOTO, DISC) > 0
    assert same[~inside].all() and same[inside].mean() < 0.02


def test_masks_add_up():
    dim = opaque(np.full((60, 80), 0.05))
    text = masks(dict(exposure=1, parts=[LEFT]), dict(exposure=0.5, parts=[DISC]))
    stops = np.log2(apply("local", dim, fmt=LINEAR, masks=text)[30, [5, 35, 45, 75], 0] / 0.05)
    assert stops == pytest.approx([1, 1.5, 0.5, 0], abs=0.01)


@pytest.mark.parametrize("invert", [False, True])
@pytest.mark.parametrize("combine, rule", [("add", lambda a, b: a + b - a * b),
                                           ("subtract", lambda a, b: a * (1 - b)),
                                           ("intersect", lambda a, b: a * b)])
def test_parts_combine(combine, rule, invert):
    disc, left = mask_of(PHOTO, DISC), mask_of(PHOTO, LEFT)
    assert disc.sum() == pytest.approx(np.pi * 32 * 36, rel=0.05)
    assert left[:, :78].min() > 0.999 and left[:, 82:].max() == 0
    both = mask_of(PHOTO, LEFT, dict(DISC, combine=combine, invert=invert))
    assert np.abs(both - rule(left, 1 - disc if invert else disc)).max() < 1e-3


def test_a_gradient_can_end_at_an_edge():
    photo = halves((0.3, 0.5, 0.8), (0.3, 0.25, 0.1))
    wide = {"kind": "linear", "from": [0.3, 0.5], "to": [0.7, 0.5]}
    assert np.ptp(mask_of(photo, wide)[60, 77:83]) < 0.2
    assert np.ptp(mask_of(photo, {**wide, "follow-edges": True})[60, 77:83]) > 0.7


def test_ranges():
    ramp = opaque(np.tile(np.linspace(0, 1, 101), (20, 1)))
    lightness = convert(ramp, SRGB, "CIE Lab alpha float")[10, :, 0]
    mask = mask_of(ramp, dict(kind="lightness", low=40, high=60, falloff=10))[10]
    assert mask[abs(lightness - 50) < 9].min() > 0.95
    assert mask[abs(lightness - 50) > 23].max() < 0.02
    photo = halves((0.8, 0.3, 0.2), (0.3, 0.6, 0.2))
    photo[60:, :, :3] *= 0.7
    for part in dict(at=[0.2, 0.2]), dict(lab=[51, 50, 42]):
        mask = mask_of(photo, dict(part, kind="color"))
        assert mask[:, :75].min() > 0.8 and mask[:, 85:].max() == 0


def test_strokes_stop_at_edges_and_can_fill():
    photo = halves((0.8, 0.3, 0.2), (0.3, 0.6, 0.2))
    stroke = dict(points=[[0.45, 0.3], [0.45, 0.7]], size=0.3, feather=0)
    near = mask_of(photo, dict(kind="brush", strokes=[stroke]))
    assert near[60, 52:79].min() > 0.95 and near[:, 81:].max() < 0.02 and near[:, :40].max() == 0
    stroke = dict(stroke, size=0.03, spread="fill")
    whole = mask_of(photo, dict(kind="brush", strokes=[stroke]))
    assert overlap(whole, halves((1, 1, 1), (0, 0, 0))[..., 0]) > 0.98


@pytest.mark.parametrize("scale", [1, 6])
def test_a_darkened_sky_leaves_no_rim_and_no_gray_sun(scale):
    photo, share, sun = landscape(320 * scale, 240 * scale)
    text = masks(dict(exposure=-1.5, parts=[{"kind": "sky"}]))
    assert overlap(apply("local", photo, fmt=LINEAR, masks=text, show="mask")[..., 0] > 0.2,
                   share > 0.5) > 0.97
    result = apply("local", photo, fmt=LINEAR, masks=text)
    left = np.s_[:, :150 * scale, 2]
    dark = SKY[2] * 2**-1.5
    assert np.median(result[left][share[left[:2]] == 1]) == pytest.approx(dark, rel=0.03)
    assert np.percentile(result[left][share[left[:2]] % 1 > 0], 99) < 1.15 * dark
    assert result[sun][:, :3].min() > 0.9


@pytest.mark.parametrize("scale", [1, 4])
@pytest.mark.parametrize("around, is_a_lamp", [(0.92, False), (0.55, True)])
def test_a_small_blown_spot_stays_white_only_if_it_stands_out(scale, around, is_a_lamp):
    y, x = np.mgrid[-150:150:1 / scale, -200:200:1 / scale]
    light = np.minimum(around + 1.3 * (1 - around) * np.exp(-(x * x + y * y) / 30), 1)
    photo = opaque(np.float32(np.dstack([light] * 3)))
    text = masks(dict(exposure=-1, parts=[dict(kind="lightness", low=0, high=100)]))
    gain = apply("local", photo, fmt=LINEAR, masks=text)[..., 1] / light
    assert gain[150 * scale, 200 * scale] == pytest.approx(1 if is_a_lamp else 0.5, abs=0.08)
    assert gain[0, 0] == pytest.approx(0.5, abs=0.03)


def test_one_stroke_corrects_the_sky():
    photo, share, _ = landscape()
    photo[:60, 250:, :3] = (0.12, 0.1, 0.07)
    photo = convert(photo, LINEAR, SRGB)
    found = mask_of(photo, {"kind": "sky"})
    assert found[:55, 255:].max() < 0.1
    stroke = dict(points=[[0.85, 0.1], [0.95, 0.15]], spread="fill")
    mended = mask_of(photo, dict(kind="sky", strokes=[stroke]))
    assert mended[:55, 255:].min() > 0.9
    assert np.abs(mended - found)[:, :200].max() < 0.02 and mended[share == 0][-9000:].max() == 0


@pytest.mark.parametrize("exclude, point", [(True, [0.8, 0.1]), (False, [0.8, 0.9])])
def test_a_small_correction_stays_near_its_stroke(exclude, point):
    photo = convert(landscape()[0], LINEAR, SRGB)
    stroke = dict(points=[point], size=0.04, spread="fill", exclude=exclude)
    changed = np.abs(mask_of(photo, dict(kind="sky", strokes=[stroke]))
                     - mask_of(photo, {"kind": "sky"})) > 0.01
    y, x = np.nonzero(changed)
    assert changed.sum() > 50 and np.hypot(x - 320 * point[0], y - 240 * point[1]).max() < 30


def test_a_white_sky_is_darkened_evenly():
    photo, share, _ = landscape()
    photo[..., :3] = np.where(share[..., None] > 0.5, 1, photo[..., :3])
    photo[90:100, 60:70, :3] = 0.7
    photo[94:96, 64:66, :3] = 1
    share[90:100, 60:70] = 0
    result = apply("local", photo, fmt=LINEAR, masks=masks(dict(exposure=-1, parts=[EVERYWHERE])))
    assert np.abs(result[share > 0.5][:, :3] - 0.5).max() < 0.01


def test_skin_takes_the_whole_face():
    photo = opaque(np.asarray(Image.open(ROOT / "data/samples/portrait.jpg")) / 255)
    mask = mask_of(photo, {"kind": "skin"})
    assert np.percentile(mask[75:160, 200:250], 10) > 0.9
    assert mask[300:].mean() < 0.02 and mask[:, 330:].mean() < 0.02


def test_chunks_change_no_pixel():
    photo = landscape(1920, 1200)[0]
    text = masks(dict(exposure=-1, detail=1.5, parts=[{"kind": "sky"}]),
                 dict(smooth=1, sharpen=1, parts=[{**DISC, "follow-edges": True}]),
                 dict(hue=30, parts=[{"kind": "lightness"}, dict(LEFT, combine="subtract")]))
    chunks = [(x, y, 640, 100) for y in range(1100, -1, -100) for x in (1280, 0, 640)]
    pieces = Graph("local", to_buffer(photo, LINEAR), masks=text).render(chunks, LINEAR)
    assert np.array_equal(pieces, apply("local", photo, fmt=LINEAR, masks=text))


@pytest.mark.parametrize("text", [
    "{", masks(dict(exposure=1, parts=[EVERYWHERE]), dict(exposure=99)),
    json.dumps({"version": 2, "masks": [dict(exposure=1, parts=[EVERYWHERE])]})])
def test_masks_that_cannot_be_read_adjust_nothing(text):
    graph = Graph("local", to_buffer(PHOTO), masks=text)
    assert difference(graph.render(), PHOTO) < 1e-5
    assert graph.node.get_property("masks") == text
