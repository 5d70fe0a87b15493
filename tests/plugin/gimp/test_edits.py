# SPDX-License-Identifier: LGPL-3.0-or-later
"""Copy Edit, Paste Edit and saved edits."""

import json
import re

import numpy as np
import pytest
from gi.repository import Gio

from tests.plugin.gegl.arrays import difference, scene
from tests.plugin.gegl.cases import masks
from tests.plugin.gimp import legacy
from tests.plugin.gimp.images import (Gimp, Refused, add_layer, call, fresh_effects, new_image,
                                      pixels_of, visible)

BRIGHT = dict(exposure=-1, parts=[dict(kind="lightness", low=50)])
STROKE = dict(kind="brush", strokes=[dict(points=[[0.2, 0.5], [0.4, 0.5]], size=0.1)])
EDIT = {"denoise": dict(specks=1.0), "tone": dict(exposure=1.0, shadows=1.5),
        "local": dict(masks=masks(BRIGHT)), "sharpen": dict(size=1.0, amount=1.5)}


def photo(seed, width=200, height=150, **effects):
    image, layer = new_image(scene(width, height, seed))
    for name, settings in effects.items():
        call(name, image, layer, output="layer-effect", **settings)
    return image, layer


def tools_of(layer):
    return [each.get_operation_name().split(":")[1] for each in reversed(layer.get_filters())]


def setting(layer, tool, name):
    effect = next(each for each in fresh_effects(layer) if each.get_operation_name().endswith(tool))
    return effect.get_config().get_property(name)


def masks_of(layer):
    """Of the topmost Local Adjustments: each one's parts and its exposure."""
    return [([part["kind"] for part in mask["parts"]], mask["exposure"])
            for mask in json.loads(setting(layer, "local", "masks"))["masks"]]


def add_invert(layer):
    layer.append_filter(Gimp.DrawableFilter.new(layer, "gegl:invert-linear", "Invert"))


def as_file(path):
    return Gio.File.new_for_path(str(path))


@pytest.mark.parametrize("size", [(200, 150), (130, 220)])
def test_a_pasted_edit_gives_what_the_tools_give_on_that_photo(size):
    call("copy-edit", *photo(1, **EDIT))
    image, layer = photo(2, *size)
    call("paste-edit", image, layer)
    assert tools_of(layer) == list(EDIT)
    assert difference(visible(image), pixels_of(layer)) > 0.05
    assert difference(visible(image), visible(photo(2, *size, **EDIT)[0])) < 1e-4
    assert len(Gimp.get_images()) == 3


def test_what_was_measured_is_measured_again():
    call("copy-edit", *photo(1, tone=dict(tone_map="natural", scene_middle=3.0, scene_range=9.0)))
    image, layer = photo(2)
    call("paste-edit", image, layer)
    assert setting(layer, "tone", "scene-range") == 0


def test_pasting_replaces_effects_of_the_same_tools_in_their_places():
    call("copy-edit", *photo(1, denoise={}, tone=dict(exposure=1.0)))
    image, layer = photo(2, smooth={}, tone=dict(exposure=-1.0), sharpen={})
    for _ in range(2):
        call("paste-edit", image, layer)
        assert tools_of(layer) == ["smooth", "denoise", "tone", "sharpen"]
    assert setting(layer, "tone", "exposure") == 1


def test_a_foreign_effect_stays():
    call("copy-edit", *photo(1, tone=dict(exposure=1.0)))
    image, layer = photo(2, tone=dict(exposure=-1.0))
    add_invert(layer)
    call("paste-edit", image, layer)
    assert tools_of(layer) == ["invert-linear", "tone"]


def test_opacity_comes_along_and_a_selection_does_not_confine_it():
    source, layer = photo(1, tone=dict(exposure=1.0))
    effect = fresh_effects(layer)[0]
    effect.set_opacity(0.5)
    effect.set_blend_mode(Gimp.LayerMode.MULTIPLY)
    effect.update()
    call("copy-edit", source, layer)
    image, layer = photo(1)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 10, 10, 30, 30)
    call("paste-edit", image, layer)
    assert difference(visible(image), visible(source)) < 1e-4
    assert list(Gimp.Selection.bounds(image))[-4:] == [10, 10, 40, 40]


def test_effects_that_cannot_go_along_are_named(messages):
    image, layer = photo(1, tone=dict(exposure=1.0), sharpen={})
    layer.get_filters()[0].set_visible(False)
    add_invert(layer)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 10, 10, 30, 30)
    call("smooth", image, layer, output="layer-effect")
    call("copy-edit", image, layer)
    assert "Invert (not one" in messages() and "(made in a selection)" in messages()
    image, layer = photo(2)
    call("paste-edit", image, layer)
    assert tools_of(layer) == ["tone"]


def test_what_is_not_found_on_the_new_photo_is_said(messages):
    call("copy-edit", *photo(1, skin={}, local=dict(masks=masks(dict(exposure=-1, parts=[
        dict(kind="sky")])))))
    image, _ = photo(2)
    lawn = add_layer(image, scene(200, 150) * np.float32([0.1, 0.2, 0.05, 1]))
    lawn.set_name("lawn")
    call("paste-edit", image, lawn)
    assert re.search(r"Even Skin: .+\n.+\(lawn\)\n• Local Adjustments: No sky was found.\n.+\(lawn",
                     messages())


def test_a_layer_without_effects_is_refused():
    with pytest.raises(Refused, match="no visible Edgewise effect"):
        call("copy-edit", *photo(1))


RADIAL = dict(kind="radial")


@pytest.mark.parametrize("parts, left", [
    ([STROKE], None),
    ([RADIAL, dict(STROKE, combine="subtract")], ["radial"]),
    ([STROKE, RADIAL], ["radial"]),
    ([RADIAL, dict(STROKE, combine="intersect")], None),
    ([STROKE, dict(RADIAL, combine="subtract")], None),
    ([RADIAL, dict(STROKE, invert=True)], None)])
def test_strokes_stay_behind_and_no_mask_spreads_over_the_photo_for_it(parts, left):
    call("copy-edit", *photo(1, local=dict(masks=masks(BRIGHT, dict(exposure=1, parts=parts)))))
    image, layer = photo(2)
    call("paste-edit", image, layer)
    pasted = json.loads(setting(layer, "local", "masks"))["masks"]
    assert [[part["kind"] for part in mask["parts"]] for mask in pasted] == (
        [["lightness"], left] if left else [["lightness"]])


def test_strokes_come_along_when_asked_for():
    painted = dict(local=dict(masks=masks(dict(exposure=1, parts=[STROKE]))))
    call("copy-edit", *photo(1, **painted))
    image, layer = photo(2, 400, 300)
    with pytest.raises(Refused, match="nothing is left"):
        call("paste-edit", image, layer)
    call("paste-edit", image, layer, strokes=True)
    wanted = visible(photo(2, 400, 300, **painted)[0])
    assert np.std(visible(image) - wanted) < 0.2 * np.std(pixels_of(layer) - wanted)


def test_a_photo_keeps_its_own_handwork():
    call("copy-edit", *photo(1, skin=dict(amount=0.5, skin_1_x=0.1, skin_1_y=0.1),
                             local=dict(masks=masks(BRIGHT))))
    image, layer = photo(2, local=dict(masks=masks(dict(exposure=1, parts=[STROKE]))),
                         skin=dict(skin_1_x=0.75, skin_1_y=0.5))
    call("paste-edit", image, layer)
    assert tools_of(layer) == ["skin", "local"]
    assert masks_of(layer) == [(["lightness"], -1), (["brush"], 1)]
    assert (setting(layer, "skin", "amount"), setting(layer, "skin", "skin-1-x")) == (0.5, 0.75)
    image, layer = photo(3)
    call("paste-edit", image, layer)
    assert setting(layer, "skin", "skin-1-x") == -1


def test_a_mask_that_was_corrected_takes_the_sliders_and_is_not_doubled():
    def corrected(exposure):
        return dict(exposure=exposure, parts=[*BRIGHT["parts"], dict(STROKE, combine="subtract")])

    own = dict(exposure=0.5, parts=[RADIAL])
    call("copy-edit", *photo(1, local=dict(masks=masks(BRIGHT))))
    image, layer = photo(2, local=dict(masks=masks(corrected(-2), own)))
    wanted = visible(photo(2, local=dict(masks=masks(corrected(-1), own)))[0])
    for _ in range(2):
        call("paste-edit", image, layer)
        assert tools_of(layer) == ["local"] and difference(visible(image), wanted) < 1e-4


def test_painted_masks_of_one_name_replace_each_other_only_if_they_start_alike():
    elsewhere = dict(STROKE, strokes=[dict(points=[[0.7, 0.2], [0.8, 0.2]], size=0.1)])
    image, layer = photo(2, 400, 300, local=dict(masks=masks(dict(exposure=-1, parts=[elsewhere]))))
    for exposure in (1, 2):
        call("copy-edit", *photo(1, local=dict(masks=masks(dict(exposure=exposure,
                                                                parts=[STROKE])))))
        call("paste-edit", image, layer, strokes=True)
        assert masks_of(layer) == [(["brush"], exposure), (["brush"], -1)]


def test_masks_go_to_the_effect_that_has_their_namesakes():
    call("copy-edit", *photo(1, local=dict(masks=masks(BRIGHT))))
    image, layer = photo(2, local=dict(masks=masks(dict(exposure=0.5, parts=[RADIAL]))))
    call("local", image, layer, output="layer-effect", masks=masks(dict(BRIGHT, exposure=-2)))
    call("paste-edit", image, layer)
    assert tools_of(layer) == ["local", "local"] and masks_of(layer) == [(["lightness"], -1)]


def test_masks_for_which_there_is_no_room_get_an_effect_of_their_own():
    call("copy-edit", *photo(1, local=dict(masks=masks(BRIGHT))))
    image, layer = photo(2, local=dict(masks=masks(*[dict(exposure=0.01, parts=[RADIAL])] * 32)))
    call("paste-edit", image, layer)
    assert tools_of(layer) == ["local", "local"] and masks_of(layer) == [(["lightness"], -1)]


def test_several_layers_get_it_all_or_none():
    call("copy-edit", *photo(1, tone=dict(exposure=1.0)))
    image, layer = photo(2)
    layers = [layer, add_layer(image, scene(50, 40, 3))]
    layers[1].set_lock_content(True)
    with pytest.raises(Refused, match="locked"):
        call("paste-edit", image, layers)
    assert [tools_of(each) for each in layers] == [[], []]
    layers[1].set_lock_content(False)
    call("paste-edit", image, layers)
    assert [tools_of(each) for each in layers] == [["tone"], ["tone"]]


def test_one_image_that_cannot_take_it_does_not_stop_the_others():
    source = photo(1, tone=dict(exposure=1.0))
    effect = source[1].get_filters()[0].get_id()
    call("copy-edit", *source)
    others = [photo(seed)[1] for seed in (2, 3, 4)]
    others[1].set_lock_content(True)
    with pytest.raises(Refused, match="as they were:\n.*locked"):
        call("paste-edit", *source, to="images")
    assert [tools_of(each) for each in others] == [["tone"], [], ["tone"]]
    assert [each.get_id() for each in source[1].get_filters()] == [effect]


def test_a_saved_edit_is_small_holds_nothing_of_the_photo_and_applies_alike(tmp_path):
    path = tmp_path / "é’s.edgewise"
    call("save-edit", *photo(1, **EDIT), file=as_file(path))
    text = path.read_text()
    assert len(text) < 1500 and "found" not in text and "made-for" not in text
    image, layer = photo(2)
    call("apply-edit", image, layer, file=as_file(path))
    assert difference(visible(image), visible(photo(2, **EDIT)[0])) < 1e-4


def test_a_released_edit_still_applies():
    image, layer = photo(2)
    call("apply-edit", image, layer, file=as_file(legacy.FOLDER / "version-1.edgewise"))
    assert difference(visible(image), visible(photo(2, **EDIT)[0])) < 1e-4


def edit_with(*effects, version=1):
    return json.dumps({"edgewise-edit": version, "effects": list(effects)})


@pytest.mark.parametrize("text, reason", [
    ("", "not a saved edit"), ("\x89PNG", "not a saved edit"),
    (edit_with(dict(tool="tone"))[:-3], "cannot be read"),
    (edit_with(), "effects: This is missing"),
    (edit_with(dict(tool="new"), version=2), "newer Edgewise"),
    (edit_with(dict(tool="flash")), r"effects\[0\].tool: .*no such effect"),
    (edit_with(dict(tool="tone", mode="odd")), "no such blend mode"),
    (edit_with(dict(tool="tone", settings=dict(exposure=99))), "exposure: .*from -16 to 16"),
    (edit_with(dict(tool="tone", settings=dict(glow=1))), "glow: There is no such setting"),
    (edit_with(dict(tool="local", settings=dict(masks="{"))), "masks: "),
    (edit_with(dict(tool="skin", settings=dict(strokes="AAAA"))), "strokes: "),
    (edit_with(dict(tool="tone"), dict(tool="smooth", settings=dict(engine="shiftable"))),
     "edges")])
def test_a_bad_file_is_refused_with_the_reason(tmp_path, text, reason):
    path = tmp_path / "bad.edgewise"
    path.write_text(text)
    image, layer = photo(1)
    with pytest.raises(Refused, match=reason):
        call("apply-edit", image, layer, file=as_file(path))
    assert tools_of(layer) == [] and Gimp.get_images() == [image]
