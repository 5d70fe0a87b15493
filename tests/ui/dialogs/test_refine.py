# SPDX-License-Identifier: LGPL-3.0-or-later
"""Refine Edge's dialog."""

import numpy as np

from tests.plugin.gegl.subjects import furry

PHOTO, ALPHA, ROUGH = furry()


def test_a_selection_and_a_drop_stroke_become_the_mask(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("image.select_ellipse(Gimp.ChannelOps.REPLACE, 90, 50, 140, 140)")
    dialog = gimp.open("refine", first_time=True)
    dialog.set(brush_size=20)
    dialog.click("brush-stroke:drop")
    dialog.click("zoom-100")
    x, y, _, _ = dialog.layer_box(320, 240)
    gimp.desktop.drag([(x + 150, y + 120), (x + 170, y + 120)])
    dialog.settle()
    dialog.ok()
    mask = gimp.run("coverage_of(layer.get_mask())")
    assert mask[117:123, 152:168].max() < 0.05
    assert np.abs(mask - ALPHA)[:90].mean() < 0.3 * np.abs(ROUGH - ALPHA)[:90].mean()


def test_without_an_outline_it_leads_to_brush(gimp):
    gimp.show(pixels=PHOTO)
    dialog = gimp.open("refine")
    assert "no edge to refine" in dialog.text("notice") and not dialog.is_sensitive("ok")
    assert dialog.is_sensitive("open-brush")
