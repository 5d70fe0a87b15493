# SPDX-License-Identifier: LGPL-3.0-or-later
"""Refine Edge's dialog."""

import numpy as np

from tests.plugin.gegl.subjects import FUR, furry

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
    gimp.run("cutout = image.get_layers()[0]")
    mask = gimp.run("coverage_of(cutout.get_mask())")
    assert mask[117:123, 152:168].max() < 0.05
    assert np.abs(mask - ALPHA)[:90].mean() < 0.3 * np.abs(ROUGH - ALPHA)[:90].mean()
    fringe = (ALPHA > 0.3) & (ALPHA < 0.7)
    assert np.abs(gimp.run("pixels_of(cutout)")[fringe][:, :3] - FUR).mean() < 0.05

    # The next run starts from that mask, where Keep brings the photo back.
    assert gimp.run("Gimp.Selection.is_empty(image)")
    dialog = gimp.open("refine")
    assert "Finished" in dialog.chosen("edge")
    dialog.click("brush-stroke:keep")
    dialog.click("zoom-100")
    gimp.desktop.drag([(x + 20, y + 30), (x + 40, y + 30)])
    dialog.settle()
    dialog.ok()
    shown = gimp.run("visible(image)")
    assert np.abs(shown[27:33, 22:38] - PHOTO[27:33, 22:38]).max() < 0.01
    assert np.abs(shown[..., 3] - mask)[45:].max() < 1.5 / 255


def test_the_preview_of_a_mask_has_the_fringe_that_it_leaves(gimp):
    def greenness():
        shown = dialog.pixels(320, 240).astype(float)
        return (shown[..., 1] - shown[..., 0])[(ALPHA > 0.3) & (ALPHA < 0.7)].mean()

    gimp.show(pixels=PHOTO)
    gimp.run("image.select_ellipse(Gimp.ChannelOps.REPLACE, 90, 50, 140, 140)")
    dialog = gimp.open("refine", first_time=True)
    dialog.choose("brush-view", "On black")
    cleaned = greenness()
    dialog.choose("output", "Layer mask")
    assert greenness() > cleaned + 15


def test_without_an_outline_it_leads_to_brush(gimp):
    gimp.show(pixels=PHOTO)
    dialog = gimp.open("refine")
    assert "no edge to refine" in dialog.text("notice") and not dialog.is_sensitive("ok")
    assert dialog.is_sensitive("open-brush")
