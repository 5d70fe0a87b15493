# SPDX-License-Identifier: LGPL-3.0-or-later
"""Local Adjustments' dialog, with the pointer and the keyboard."""

import json

import numpy as np
import pytest

from tests.plugin.gegl.cases import masks
from tests.ui.dialogs.accessible import State
from tests.ui.dialogs.desktop import wait_for
from tests.ui.dialogs.photo import HEIGHT, PHOTO, WIDTH, as_bytes

DISC = {"kind": "radial", "center": [0.25, 0.5], "radius": [0.1, 0.1]}


class Local:
    """The dialog at 100%."""

    def __init__(self, gimp, dialog=None):
        self.gimp, self.desktop = gimp, gimp.desktop
        self.dialog = dialog or gimp.open("local")
        self.dialog.click("zoom-100")
        self.box = self.dialog.layer_box(WIDTH, HEIGHT)

    def drag(self, *points):
        self.desktop.drag([(self.box[0] + x, self.box[1] + y) for x, y in points])
        self.dialog.settle()

    def key(self, *keys):
        self.desktop.key(*keys)
        self.dialog.settle()

    def shown(self):
        self.desktop.move(*self.dialog.point("ok"))
        self.dialog.settle()
        return self.desktop.screenshot(self.box).astype(int)

    def covers(self, *points):
        self.dialog.click("show:mask")
        shown = self.shown()
        return [round(shown[y, x, 1] / 255) for x, y in points]

    def cells(self, name="mask-list"):
        return [cell for cell in self.dialog[name].children() if cell.role() == "table cell"]

    def names(self, name="mask-list"):
        return [cell.name() for cell in self.cells(name) if cell.name()]

    def point_at(self, row, column=1):
        x, y, width, height = self.cells()[2 * row + column].box()
        return x + width // 2, y + height // 2

    def add_part(self, combine, place):
        self.desktop.click(*self.dialog.point(f"{combine}-part"))
        wait_for(lambda: self.dialog[f"{combine}-part"].has(State.CHECKED), "the menu")
        self.key("Home", *["Down"] * place, "Return")

    def ok(self):
        self.dialog.ok()
        (text,) = self.gimp.run("[each.get_config().get_property('masks') "
                                "for each in fresh_effects(layer)]")
        return json.loads(text)["masks"]


@pytest.fixture
def local(gimp):
    gimp.show(pixels=PHOTO)
    return Local(gimp)


def give_effect(gimp, text):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        effect = Gimp.DrawableFilter.new(layer, "edgewise:local", "Local")
        effect.get_config().set_property("masks", text)
        layer.append_filter(effect)""", text=text)


def test_it_fits_the_screen_and_waits_for_a_mask(local):
    assert not local.dialog.is_sensitive("ok") and not local.dialog.is_sensitive("exposure")
    local.dialog.click("new-brush")
    x, y, width, height = local.dialog.box()
    assert x + width <= 1366 and y + height <= 768
    assert local.dialog.is_sensitive("ok") and local.dialog.is_pressed("show:overlay")
    local.dialog.set(exposure=1)
    assert local.dialog.is_pressed("show:result")


def test_each_mask_has_its_own_sliders_and_comes_back(local):
    local.dialog.click("new-linear")
    local.dialog.set(exposure=-1)
    local.dialog.click("new-brush")
    assert local.dialog.value("exposure") == 0
    local.dialog.set(saturation=0, brush_size=40)
    local.drag((60, 200), (200, 200))
    shown = local.shown()
    first = local.ok()
    assert [(mask.get("exposure"), mask.get("saturation")) for mask in first] == [
        (-1, None), (None, 0)]
    assert np.abs(as_bytes(local.gimp.run("visible(image)")) - shown).max() <= 2

    again = Local(local.gimp)
    assert again.names() == ["Linear", "Brush"] and not again.dialog.is_sensitive("undo")
    assert np.abs(again.shown() - shown).max() <= 1
    again.drag((280, 150), (280, 200))
    assert again.covers((130, 200), (280, 175), (130, 150)) == [1, 1, 0]
    again.desktop.click(*again.point_at(0))
    again.dialog.settle()
    assert again.dialog.value("exposure") == -1
    again.dialog.set(exposure=0.5)
    assert [mask.get("exposure") for mask in again.ok()] == [0.5, None]


def test_the_list_and_undo(local):
    for kind in "linear", "radial":
        local.dialog.click(f"new-{kind}")
    local.dialog.set(exposure=1)
    local.dialog.click("duplicate-mask")
    assert local.names() == ["Linear", "Radial", "Radial 2"]
    local.dialog.click("rename-mask")
    local.desktop.xdotool("type", "box o")
    local.key("Return")
    local.dialog.click("raise-mask")
    assert local.names() == ["Linear", "box o", "Radial"]
    both = local.shown()
    local.desktop.click(*local.point_at(2, 0))
    assert (local.shown() - both)[120, 150].mean() < -10
    local.key("Delete")
    assert local.names() == ["Linear", "box o"]
    local.key("ctrl+z", "ctrl+z")
    assert np.array_equal(local.shown(), both)
    local.key(*["ctrl+z"] * 4)
    assert local.names() == ["Linear", "Radial"] and local.dialog.value("exposure") == 0
    local.key("ctrl+z", "ctrl+z")
    assert not local.names() and not local.dialog.is_sensitive("undo")
    local.key(*["ctrl+y"] * 7)
    assert [mask.get("hidden", False) for mask in local.ok()] == [False, False, True]


def test_pointing_at_a_mask_shows_it(gimp):
    give_effect(gimp, masks(dict(parts=[DISC]), dict(parts=[{"kind": "lightness"}])))
    local = Local(gimp)
    plain = local.shown()
    local.desktop.move(*local.point_at(0))
    local.dialog.settle()
    tinted = np.abs(local.desktop.screenshot(local.box) - plain).max(2) > 10
    assert tinted[120, 80] and not tinted[:, 120:].any()
    assert np.array_equal(local.shown(), plain)


def test_gradients_follow_their_handles_and_the_keys(local):
    local.dialog.click("new-radial")
    local.drag((60, 60), (100, 90))
    assert local.covers((70, 65), (160, 125)) == [1, 0]
    local.drag((60, 60), (200, 150))
    local.drag((240, 150), (300, 150))
    assert local.covers((70, 65), (245, 155), (210, 200)) == [0, 1, 0]
    local.key("alt+Up", "alt+Up")
    local.add_part("intersect", 3)
    local.drag((200, 20), (220, 20))
    assert local.names("part-list") == ["+ Radial", "∩ Linear"]
    assert local.covers((180, 143), (235, 143)) == [1, 0]
    local.dialog.set(invert=True)
    assert local.covers((180, 143), (235, 143)) == [0, 1]
    ellipse, line = local.ok()[0]["parts"]
    assert np.multiply(ellipse["center"], (WIDTH, HEIGHT)) == pytest.approx([200, 138], abs=1)
    assert np.multiply(ellipse["radius"], (WIDTH, HEIGHT)) == pytest.approx([100, 30], abs=1)
    assert line["invert"] and line["combine"] == "intersect"


def test_a_click_picks_the_color(gimp):
    pixels = PHOTO.copy()
    pixels[20:80, 20:80, :3] = pixels[150:200, 200:260, :3] = (0.9, 0.1, 0.9)
    gimp.show(pixels=pixels)
    local = Local(gimp)
    local.dialog.click("new-color")
    local.drag((30, 30))
    assert local.covers((60, 60), (230, 170), (150, 110)) == [1, 1, 0]


def test_it_opens_with_the_selection(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 20, 20, 100, 100)")
    local = Local(gimp)
    assert local.names() == ["Selection"] and local.covers((60, 60), (200, 60)) == [1, 0]
    local.ok()
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 150, 20, 100, 100)")
    local = Local(gimp)
    assert local.covers((60, 60), (200, 60)) == [1, 0]
    local.dialog.click("find-again")
    assert local.covers((60, 60), (200, 60)) == [0, 1]
    assert len(local.ok()) == 1


def test_a_look_at_another_output_loses_nothing(gimp):
    give_effect(gimp, masks(dict(exposure=1, parts=[DISC])))
    local = Local(gimp)
    local.dialog.click("new-linear")
    local.dialog.choose("output", "Channel")
    assert "“Linear” alone" in local.dialog.text("notice")
    local.dialog.choose("output", "New layer")
    assert "twice" in local.dialog.text("notice") and not local.dialog.is_sensitive("ok")
    local.dialog.choose("output", "Editable layer effect")
    assert len(local.ok()) == 2


def test_unreadable_masks_are_replaced_only_on_request(gimp):
    give_effect(gimp, '{"version": 7}')
    local = Local(gimp)
    local.dialog.click("new-linear")
    assert "newer Edgewise" in local.dialog.text("notice") and not local.dialog.is_sensitive("ok")
    local.dialog.click("replace-masks")
    assert len(local.ok()) == 1


def test_masks_that_cannot_follow_are_named(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        call("local", image, layer, masks=text, output="layer-effect")
        paint(layer, other)""", text=masks(dict(exposure=1, parts=[DISC])),
             other=np.roll(PHOTO[::-1], (90, 130), (0, 1))[..., [2, 0, 1, 3]])
    gimp.run("image.crop(300, 200, 0, 0); layer.resize_to_image_size()")
    assert "changed too much" in gimp.open("local").text("notice")


@pytest.mark.parametrize("start, invert", [(False, False), (True, False), (True, True)])
def test_brush_leads_here_with_its_mask(gimp, start, invert):
    gimp.show(pixels=PHOTO)
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 20, 20, 150, 100)")
    brush = Local(gimp, gimp.open("mask"))
    if start:
        brush.dialog.choose("start-from", "Selection")
    brush.dialog.set(brush_size=50)
    brush.drag((200, 180), (260, 180))
    brush.dialog.click("brush-mode:exclude")
    brush.drag((90, 70), (230, 180))
    brush.dialog.set(invert=invert)
    brush.dialog.choose("brush-view", "Mask")
    painted = brush.shown()
    local = Local(gimp, gimp.follow("open-local"))
    assert local.names() == ["Brush"]
    local.dialog.click("show:mask")
    assert np.ptp(painted) == 255 and np.abs(local.shown() - painted).mean() < 1
    assert len(local.ok()) == 1
