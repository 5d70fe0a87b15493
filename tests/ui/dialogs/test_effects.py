# SPDX-License-Identifier: LGPL-3.0-or-later
"""Layer effects in our own dialogs. test_promise.py has the rule; these are its harder cases."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import difference, opaque
from tests.plugin.gegl.subjects import light
from tests.ui.dialogs.desktop import wait_for
from tests.ui.dialogs.photo import HEIGHT, PHOTO, WIDTH, as_bytes

EFFECTS = """[(each.get_name(), round(each.get_config().get_property("exposure"), 2))
              for each in fresh_effects(layer) if each.get_operation_name() == "edgewise:tone"]"""
NEW = "None: a new result"
SKY, GROUND = np.s_[:97], np.s_[103:]


def canvas(gimp):
    return as_bytes(gimp.run("visible(image).clip(0, 1)"))


def with_effect(gimp, then="pass"):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        call("tone", image, layer, output="layer-effect", exposure=-1.0)
        (effect,) = layer.get_filters()""")
    gimp.run(then)
    gimp.run("image.clean_all()")


def select_sky(gimp):
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 320, 100)")


def tone(gimp, **settings):
    """Runs the dialog, and gives its preview."""
    dialog = gimp.open("tone", first_time=True)
    dialog.set(**settings)
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    return shown


def assert_shows(gimp, shown, parts=(np.s_[:],)):
    assert max(difference(canvas(gimp)[part][3:-3, 3:-3], shown[part][3:-3, 3:-3])
               for part in parts) <= 2


def test_a_dialog_starts_at_the_layer_effect_and_remembers_another_choice(gimp):
    gimp.show(pixels=PHOTO)
    dialog = gimp.open("smooth", first_time=True)
    assert dialog.chosen("output") == "Editable layer effect"
    dialog.choose("output", "Replace the pixels")
    dialog.ok()
    assert gimp.open("smooth").chosen("output") == "Replace the pixels"


def test_an_edit_keeps_opacity_and_mode_saves_last_values_and_can_be_undone(gimp):
    with_effect(gimp, """
        effect.set_opacity(0.4)
        effect.set_blend_mode(Gimp.LayerMode.NORMAL)
        effect.update()""")
    before = canvas(gimp)
    dialog = gimp.open("tone")
    assert dialog.value("exposure") == -1
    dialog.set(exposure=2)
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    assert gimp.run(EFFECTS) == [("Tone", 2)]
    assert gimp.run("""[(each.get_opacity(), each.get_blend_mode() == Gimp.LayerMode.NORMAL)
                        for each in layer.get_filters()]""") == [(0.4, True)]
    assert_shows(gimp, shown)
    (last,) = (gimp.profile / "plug-in-settings").glob("*tone.last")
    assert "(exposure 2)" in last.read_text()
    gimp.undo()
    assert difference(canvas(gimp), before) == 0
    gimp.choose("Edit", "Redo")
    wait_for(lambda: gimp.run(EFFECTS) == [("Tone", 2)], "redo")


def test_a_new_selection_means_a_new_effect_and_each_can_be_picked(gimp):
    gimp.show(pixels=PHOTO)
    select_sky(gimp)
    tone(gimp, exposure=-0.8)
    gimp.run("Gimp.Selection.invert(image)")
    assert_shows(gimp, tone(gimp, exposure=0.7), (SKY, GROUND))
    assert gimp.run(EFFECTS) == [("Tone 2 (selection)", 0.7), ("Tone (selection)", -0.8)]

    gimp.run("Gimp.Selection.none(image)")
    dialog = gimp.open("tone")
    assert dialog.chosen("effect") == NEW
    dialog.choose("effect", "Tone (selection): Exposure (EV) -0.80")
    assert dialog.value("exposure") == -0.8 and "Undo cannot" in dialog.text("effect-hint")
    dialog.set(exposure=-2)
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    assert gimp.run(EFFECTS) == [("Tone 2 (selection)", 0.7), ("Tone (selection)", -2)]
    assert_shows(gimp, shown, (SKY, GROUND))


def test_a_feathered_effect_is_previewed_as_gimp_shows_it_after_reopening(gimp, tmp_path):
    gimp.show(pixels=PHOTO)
    select_sky(gimp)
    gimp.run("""
        Gimp.Selection.feather(image, 60)
        call("tone", image, layer, output="layer-effect", exposure=-1.0)
        Gimp.Selection.none(image)
        Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(path), None)""",
             path=str(tmp_path / "saved.xcf"))
    gimp.show_file(tmp_path / "saved.xcf")
    dialog = gimp.open("tone")
    dialog.choose("effect", dialog.choices("effect")[1][0])
    dialog.set(exposure=-3)
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    # The selection's outline runs between these.
    assert_shows(gimp, shown, (np.s_[:90], np.s_[90:]))


def test_an_effect_under_others_is_edited_in_its_place_and_undone(gimp):
    with_effect(gimp, """
        call("smooth", image, layer, output="layer-effect")
        call("denoise", image, layer, output="layer-effect")
        layer.get_filters()[0].set_visible(False)""")
    stack = "[(each.get_name(), each.get_visible()) for each in layer.get_filters()]"
    before = canvas(gimp), gimp.run(stack)
    assert_shows(gimp, tone(gimp, exposure=1))
    assert gimp.run(stack) == before[1] == [("Denoise", False), ("Smooth", True), ("Tone", True)]
    gimp.undo()
    assert difference(canvas(gimp), before[0]) == 0 and gimp.run(stack) == before[1]


def test_a_hidden_effect_is_edited_only_when_picked_and_then_shown(gimp):
    with_effect(gimp, "effect.set_visible(False)")
    dialog = gimp.open("tone")
    assert dialog.chosen("effect") == NEW
    dialog.choose("effect", dialog.choices("effect")[1][0])
    assert "hidden" in dialog.chosen("effect") and "shows this" in dialog.text("effect-hint")
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    assert_shows(gimp, shown)
    assert difference(shown, as_bytes(PHOTO)) > 20


def test_an_effect_that_is_deleted_meanwhile_gives_way_to_a_new_one(gimp):
    with_effect(gimp)
    dialog = gimp.open("tone")
    dialog.set(exposure=0.5)
    gimp.run("effect.delete()")
    # This OK was for another picture, so the dialog stays.
    dialog["ok"].activate()
    wait_for(lambda: dialog.chosen("effect") == NEW, "the effect to leave the list")
    dialog.settle()
    dialog.ok()
    assert gimp.run(EFFECTS) == [("Tone", 0.5)]


@pytest.mark.parametrize("change", ["pass", "image.resize(300, 200, -20, -40)"])
def test_an_effect_that_gimp_gives_only_its_selection_is_previewed_so(gimp, change):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 40, 50, 150, 120)
        effect = Gimp.DrawableFilter.new(layer, "edgewise:tone", "")
        effect.get_config().set_property("shadows", 3.0)
        effect.get_config().set_property("detail", 3.0)
        layer.append_filter(effect)
        Gimp.Selection.none(image)""")
    before = canvas(gimp)
    gimp.run(change)
    assert difference(gimp.open("tone", first_time=True).pixels(WIDTH, HEIGHT), before) <= 1


def test_a_brush_on_merged_light_paints_on_the_finished_picture(gimp):
    gimp.show("new_image(pixels, Gimp.Precision.FLOAT_LINEAR, fmt='RGBA float')[0]",
              pixels=opaque(light(WIDTH, HEIGHT)))
    gimp.run("call('tone', image, layer, output='layer-effect', tone_map='durand')")
    assert_shows(gimp, gimp.open("mask").pixels(WIDTH, HEIGHT))


def test_gimps_own_effect_on_colors_is_previewed_with_its_selection(gimp):
    with_effect(gimp, """
        image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 320, 100)
        layer.append_filter(Gimp.DrawableFilter.new(layer, "gegl:invert-gamma", ""))
        Gimp.Selection.none(image)""")
    assert_shows(gimp, tone(gimp, exposure=-0.5))


def test_gimps_own_effect_below_is_previewed_unclipped(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        for name in ("gegl:exposure", "gegl:unsharp-mask"):
            effect = Gimp.DrawableFilter.new(layer, name, "")
            if name == "gegl:exposure":
                effect.get_config().set_property("exposure", 2.0)
            layer.append_filter(effect)""")
    assert_shows(gimp, tone(gimp, exposure=-2, keep_white=False))


@pytest.mark.parametrize("then, words, undoes", [
    ("layer.append_filter(Gimp.DrawableFilter.new(layer, 'gegl:unsharp-mask', 'Crisp'))",
     "cannot show the effect “Crisp”", False),
    ("effect.set_blend_mode(Gimp.LayerMode.MULTIPLY); effect.update()",
     "without its blend mode", True),
], ids=["neighbors", "mode"])
def test_what_only_gimp_can_compute_or_undo_is_said_before_ok(gimp, then, words, undoes):
    with_effect(gimp, then)
    mode = gimp.run("int(effect.get_blend_mode())")
    dialog = gimp.open("tone")
    assert words in dialog.text("notice")
    assert ("Undo cannot" in dialog.text("effect-hint")) != undoes
    dialog.set(exposure=0.5)
    dialog.ok()
    assert gimp.run(EFFECTS) == [("Tone", 0.5)] and gimp.run("image.is_dirty()")
    assert gimp.run("int(layer.get_filters()[-1].get_blend_mode())") == mode


def test_the_size_of_a_scaled_effect_is_shown_as_it_acts(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        call("smooth", image, layer, output="layer-effect", radius=12.0, threshold=30.0)
        image.scale(160, 120)""")
    before = canvas(gimp)
    dialog = gimp.open("smooth")
    assert dialog.value("radius") == 6
    dialog.ok()
    assert difference(canvas(gimp), before) == 0


def test_an_effect_on_a_group_is_previewed_with_its_selection(gimp):
    gimp.show(pixels=PHOTO)
    select_sky(gimp)
    gimp.run("""
        group = add_group(image)
        image.reorder_item(layer, group, 0)
        call("tone", image, group, output="layer-effect", exposure=-1.0)
        Gimp.Selection.none(image)
        image.set_selected_layers([group])""")
    assert_shows(gimp, tone(gimp, exposure=0.5))


def test_an_effect_on_a_live_layer_is_previewed_and_leaves_it_live(gimp, tmp_path):
    gimp.run("from tests.plugin.gimp import live_layers")
    for kind in range(gimp.run("len(live_layers.KINDS)")):
        gimp.show(pixels=PHOTO)
        gimp.run("""
            layer = live_layers.KINDS[kind](image, folder)
            call("tone", image, layer, output="layer-effect", exposure=-2.0)
            image.remove_layer(image.get_layers()[1])
            image.clean_all()""", kind=kind, folder=tmp_path)
        x, y, width, height = gimp.run(
            "(*layer.get_offsets()[1:], layer.get_width(), layer.get_height())")
        dialog = gimp.open("smooth", first_time=True)
        shown = dialog.pixels(width, height)
        assert not gimp.run("image.is_dirty()")
        dialog.ok()
        seen = gimp.run("visible(image)")[y:y + height, x:x + width]
        opaque = seen[..., 3] == 1
        assert np.abs(as_bytes(seen) - shown)[opaque].mean() < 1
        assert gimp.run("live_layers.is_live(layer)")
        gimp.reset()
