# SPDX-License-Identifier: LGPL-3.0-or-later
"""The rule for every tool: the canvas equals the preview, on the first run and on the second, and
Undo restores it. The fixture fails a test if GIMP has logged an error."""

import itertools
import random

import numpy as np
import pytest

from tests.plugin.gegl import cases
from tests.plugin.gegl.arrays import opaque
from tests.ui.dialogs.photo import HEIGHT, PHOTO, WIDTH, as_bytes

EFFECT = "Editable layer effect"
PIXELS = ["Replace the pixels", "New layer"]
MASKS = ["Selection", "Layer mask", "Replace the layer mask", "Channel"]
COMBINED = {"Add to the selection": lambda old, new: np.minimum(old + new, 1),
            "Intersect with the selection": np.minimum,
            "Subtract from the selection": lambda old, new: np.maximum(old - new, 0)}
# Each tool's outputs, and its settings on the first and the second run.
TOOLS = {
    "smooth": ([*PIXELS, EFFECT], dict(radius=3, threshold=20), dict(radius=9, threshold=30)),
    "guided": (PIXELS, dict(radius=3, threshold=20), dict(radius=9, threshold=30)),
    "denoise": ([*PIXELS, EFFECT], dict(strength=0.4), dict(strength=3)),
    "sharpen": ([*PIXELS, EFFECT], dict(amount=1.5, size=1), dict(amount=3, size=2.5)),
    "skin": ([*PIXELS, EFFECT], dict(size=8, pores=0.5), dict(size=14, pores=0)),
    "tone": ([*PIXELS, EFFECT], dict(exposure=1.5, shadows=1), dict(exposure=-1, detail=2)),
    "look": (PIXELS, dict(exposure=0.5), dict(exposure=-1)),
    "flash": (PIXELS, dict(exposure=0.5), dict(exposure=-1)),
    "frames": ([*PIXELS, "New layer, middle frame only"], dict(strength=1), dict(denoise=3)),
    "local": ([*PIXELS, EFFECT, *MASKS, *COMBINED], dict(exposure=1.5, smooth=0.5),
              dict(shadows=1, hue=40)),
    "mask": ([*MASKS, *COMBINED], dict(threshold=8), dict(threshold=25)),
    "refine": ([*MASKS, "New layer, with cleaned colors", "Cleaned layer with a mask"],
               dict(feather=2), dict(feather=8)),
    "split": ([None], dict(radius=5), dict(radius=12)),
    "merge": ([None], dict(deghost=1), dict(correction_2=0.5)),
}
# The dialog that a tool is reached through, and the drop-down for its second layer.
SECOND = {"guided": ("smooth", "guide"), "look": ("tone", "model"), "flash": ("flash", None),
          "refine": ("refine", "rough-mask"), "frames": ("frames", None), "merge": ("merge", None)}
OWN_MASKS = cases.masks(dict(exposure=-0.5, parts=[{"kind": "radial"}]))
SELECTIONS = ["all", "hard", "feathered"]
OFFSETS = [(0, 0), (23, 11)]
EFFECTS = ["plain", "another", "gimp", "own", "hidden"]

# In 8-bit levels. Rounding and dither take one each, and an effect above can double that.
TOLERANCE = 4


def sample():
    """Every output of every tool, each tool with every effect and every selection, and each kind
    of output with every pair of the two."""
    def demands(tool, output, selection, offset, effect):
        kind = output if output in (*PIXELS, EFFECT) else None
        return {(tool, output), (tool, selection), (tool, offset), (tool, effect),
                (kind, selection, effect), (kind, offset, effect), (kind, offset, selection)}

    every = [(tool, *rest) for tool, (outputs, *_) in TOOLS.items()
             for rest in itertools.product(outputs, SELECTIONS, OFFSETS, EFFECTS)
             if (rest[3] != "own" or EFFECT in outputs)
             # Split refuses a layer with effects.
             and (tool != "split" or rest[3] in ("plain", "hidden"))]
    random.Random(0).shuffle(every)
    unmet = set().union(*(demands(*case) for case in every))
    while unmet:
        case = max(every, key=lambda case: len(demands(*case) & unmet))
        unmet -= demands(*case)
        yield pytest.param(*case, id="-".join(map(str, (*case[:3], case[3][0], case[4]))))


def second_layer(tool):
    if tool == "refine":
        y, x = np.mgrid[:HEIGHT, :WIDTH]
        return opaque(1.0 * (np.hypot(x - 150, y - 110) < 70))
    grain = np.random.default_rng(1).normal(0, 0.01, (HEIGHT, WIDTH, 3))
    return opaque((PHOTO[..., :3] * {"merge": 0.6, "frames": 1}.get(tool, 1.15) + grain).clip(0, 1))


def set_up(gimp, tool, selection, offset, effect):
    pixels = PHOTO.copy()
    pixels[40:200, 90:230, :3] += [0.8, 0.6, 0.5] - pixels[40:200, 90:230, :3].mean(axis=(0, 1))
    if tool == "skin":
        pixels[40:200, 90:230, :3] = [0.8, 0.6, 0.5] + np.random.default_rng(2).normal(
            0, 0.012, (160, 140, 1))
    gimp.show(pixels=pixels.clip(0, 1))
    gimp.run("""
        image.resize(width + 30, height + 20, *offset)
        if second is not None:
            other = add_layer(image, second, "second", offset)
            if tool != "frames":
                image.lower_item(other)
            other.set_visible(False)
        image.set_selected_layers([layer, other] if tool == "frames" else [layer])
        if effect == "gimp":
            curve = Gimp.DrawableFilter.new(layer, "gegl:brightness-contrast", "Contrast")
            curve.get_config().set_property("contrast", 1.2)
            curve.get_config().set_property("brightness", 0.1)
            layer.append_filter(curve)
        elif effect == "another":
            name = "smooth" if tool == "tone" else "tone"
            call(name, image, layer, output="layer-effect",
                 **(dict(radius=2.0) if tool == "tone" else dict(exposure=-0.7, shadows=0.5)))
        if selection != "all":
            image.select_ellipse(Gimp.ChannelOps.REPLACE, 60, 40, 200, 170)
        if selection == "feathered":
            Gimp.Selection.feather(image, 60)
        if effect in ("own", "hidden"):
            call(tool if has_effect else "smooth", image, layer, output="layer-effect", **own)
            layer.get_filters()[0].set_visible(effect == "own")""",
             width=WIDTH, height=HEIGHT, offset=offset, tool=tool, effect=effect,
             selection=selection, has_effect=EFFECT in TOOLS[tool][0],
             own=dict(masks=OWN_MASKS) if tool == "local" else {},
             second=second_layer(tool) if tool in SECOND else None)


def state(gimp):
    """The selection goes by its bytes, which GIMP labels otherwise after undoing any effect."""
    return gimp.run("""
        selected = image.get_selection().get_buffer()
        (visible(image).tobytes(),
         selected.get(selected.get_extent(), 1, None, Gegl.AbyssPolicy.NONE),
         len(image.get_channels()),
         [(each.get_name(), each.get_visible(), [one.get_name() for one in each.get_filters()],
           each.get_mask() and coverage_of(each.get_mask()).tobytes())
          for each in image.get_layers()])""")


def off_the_outline(selected):
    inside = np.pad(selected >= 0.5, 2, mode="edge")
    windows = np.lib.stride_tricks.sliding_window_view(inside, (5, 5))
    return windows.all(axis=(2, 3)) | ~windows.any(axis=(2, 3))


def preview(gimp, tool, output, run):
    """Sets the dialog up, and gives it with what it shows."""
    name, picker = SECOND.get(tool, (tool, None))
    dialog = gimp.open(name)
    if tool == "look":
        dialog.click("Color")
    if picker:
        dialog.choose(picker, "second")
    if tool == "look":
        dialog.click("Light")
    if output and dialog.chosen("output") != output:
        dialog.choose("output", output)
    if tool == "local":
        # The masks of the layer's own effect cannot go into its pixels as well.
        if output in PIXELS and "twice" in dialog.text("notice"):
            dialog.choose("output", EFFECT)
            dialog.choose("effect", "None: a new result")
            dialog.choose("output", output)
        dialog.click("new-lightness")
        dialog.set(low=50 + 10 * run)
        dialog.click("show:result")
    if tool != "local" or output in (*PIXELS, EFFECT):
        dialog.set(**TOOLS[tool][1 + run])
    dialog.click("zoom-100")
    x, y, _, _ = dialog.layer_box(WIDTH, HEIGHT)
    if tool == "mask":
        dialog.set(brush_size=90)
        gimp.desktop.drag([(x + 70 + 90 * run, y + 90), (x + 120 + 90 * run, y + 150)])
        dialog.choose("brush-view", "Mask")
    elif tool == "skin":
        dialog.set(spot_size=20, rings=False)
        gimp.desktop.click(x + 120 + 60 * run, y + 150)
        dialog.click("brush-stroke:add")
        dialog.set(brush_size=90)
        gimp.desktop.drag([(x + 120 + 60 * run, y + 80), (x + 140 + 60 * run, y + 150)])
        dialog.click("show:result")
    elif tool == "refine":
        dialog.choose("brush-view", "Mask" if output in MASKS else "Cut-out")
    elif tool == "merge":
        dialog.set(finish=True)
    gimp.desktop.move(*dialog.point("ok"))
    dialog.settle()
    assert "preview" not in dialog.text("notice")
    assert output != EFFECT or not dialog.text("effect-hint")
    return dialog, gimp.desktop.screenshot((x, y, WIDTH, HEIGHT))


def outcome(gimp, tool, output, within):
    """What OK has made, over the layer."""
    if tool == "merge":
        return gimp.run("""
            new = max(Gimp.get_images(), key=lambda each: each.get_id())
            visible(new).clip(0, 1)""")
    if tool == "split":
        return gimp.run("pixels_of(image.get_layers()[0].get_children()[-1])")
    if output in ("Layer mask", "Replace the layer mask"):
        return opaque(gimp.run("coverage_of(layer.get_mask())"))
    if output == "Channel":
        return opaque(gimp.run("coverage_of(image.get_channels()[0])"))[within]
    if output == "Selection" or output in COMBINED:
        return opaque(gimp.run("coverage_of(image.get_selection())"))[within]
    if tool == "frames":
        return gimp.run("alone(image, shown_frame(image))")[within]
    return gimp.run("visible(image)")[within].clip(0, 1)


FRAME_HELPERS = """
    def shown_frame(image):
        return next(each for each in image.get_layers() if each.get_name().startswith("photo"))

    def alone(image, layer):
        twin = image.duplicate()
        for each in twin.get_layers():
            each.set_visible(each.get_name() == layer.get_name())
        pixels = visible(twin).clip(0, 1)
        twin.delete()
        return pixels"""


@pytest.mark.parametrize("tool, output, selection, offset, effect", list(sample()))
def test_ok_gives_the_preview_and_undo_takes_it_back(gimp, tool, output, selection, offset, effect):
    within = np.s_[offset[1]:offset[1] + HEIGHT, offset[0]:offset[0] + WIDTH]
    set_up(gimp, tool, selection, offset, effect)
    gimp.run(FRAME_HELPERS)
    for run in range(2):
        if run and output == "Layer mask":
            output = "Replace the layer mask"
        gimp.run("""
            if tool in ("split", "merge"):
                image.set_selected_layers([layer])
            elif tool == "frames":
                image.raise_item_to_top(other)
                image.set_selected_layers([shown_frame(image), other])
            image.clean_all()""")
        selected = gimp.run("coverage_of(image.get_selection())")[within]
        before = state(gimp)
        dialog, shown = preview(gimp, tool, output, run)
        assert state(gimp) == before and not gimp.run("image.is_dirty()")
        dialog.ok()

        made = outcome(gimp, tool, output, within)
        if output in COMBINED:
            shown = 255 * COMBINED[output](selected[..., None], shown / 255)
        compared = off_the_outline(selected) & (made[..., 3] == 1)
        assert compared.mean() > 0.05
        assert np.abs(as_bytes(made) - shown)[compared].max() <= TOLERANCE
        if tool == "merge":
            assert state(gimp) == before
            gimp.close_new_window()
            continue
        assert state(gimp) != before or output in COMBINED
        # After the first run too, where the second is not to build on it.
        if run or tool == "split":
            gimp.undo()
            after = state(gimp)
            # A selection that was put aside comes back in other bytes, under that other label.
            kept = np.abs(gimp.run("coverage_of(image.get_selection())")[within] - selected).max()
            assert after[1] == before[1] or kept < 1.01 / 255
            assert (after[0], after[2:]) == (before[0], before[2:])
    assert len(gimp.run("[each.get_id() for each in Gimp.get_images()]")) == 1
