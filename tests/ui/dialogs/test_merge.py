# SPDX-License-Identifier: LGPL-3.0-or-later
"""Merge Exposures, from one selected layer to a finished photo."""

from tests.plugin.gegl.arrays import difference
from tests.plugin.gegl.subjects import light, shoot
from tests.ui.dialogs.photo import HEIGHT, WIDTH, as_bytes

SHOTS = [shoot(light(WIDTH, HEIGHT), stops) for stops in (0, 2, -2)]


def exposures(dialog):
    texts = [dialog.text(f"stops-{shot}") for shot in (1, 2, 3)]
    return [round(float(text.split()[0])) if text else None for text in texts]


def test_one_ok_gives_the_previewed_photo_with_an_editable_effect(gimp):
    gimp.show(pixels=SHOTS[0])
    gimp.run("""
        for shot in shots:
            add_layer(image, shot)
        image.set_selected_layers([layer])""", shots=SHOTS[1:])
    dialog = gimp.open("merge", first_time=True)
    assert exposures(dialog) == [0, -2, 2]
    dialog.click("shot-3")
    assert exposures(dialog) == [2, 0, None]
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    gimp.run("new = max(Gimp.get_images(), key=lambda each: each.get_id())")
    assert gimp.run("len(new.get_layers()[0].get_filters())") == 1
    assert difference(as_bytes(gimp.run("visible(new)").clip(0, 1)), shown) <= 1
    gimp.close_new_window()


def test_before_shows_the_reference_and_any_shot_can_be_left_out(gimp):
    def before():
        dialog.click("original")
        shown = dialog.pixels(WIDTH, HEIGHT)
        dialog.click("original")
        return shown[60:]  # Below its label.

    gimp.show(pixels=SHOTS[0])
    gimp.run("""
        for shot in shots:
            add_layer(image, shot)
        image.set_selected_layers(image.get_layers()[:1])""", shots=SHOTS[1:])
    dialog = gimp.open("merge", first_time=True)
    assert exposures(dialog) == [-2, 2, 0]
    assert difference(before(), as_bytes(SHOTS[0])[60:]) <= 1
    dialog.choose("reference", dialog.choices("reference")[2][0])
    dialog.set(correction_3=-0.6)
    assert exposures(dialog) == [-4, 0, -3]
    assert difference(before(), as_bytes(SHOTS[1])[60:]) <= 1
    dialog.click("shot-1")
    assert exposures(dialog) == [None, 0, -3]
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    gimp.run("new = max(Gimp.get_images(), key=lambda each: each.get_id())")
    assert difference(as_bytes(gimp.run("visible(new)").clip(0, 1)), shown) <= 1
    gimp.close_new_window()


def test_other_images_are_offered_to_a_lone_layer(gimp):
    # A size of its own: windows that the plug-in opened in other tests may still be there.
    shots = [shot[1:] for shot in SHOTS]
    gimp.show(pixels=shots[0])
    dialog = gimp.open("merge")
    assert "two or more shots" in dialog.text("notice") and not dialog.is_sensitive("ok")
    dialog.cancel()
    for shot in shots[1:]:
        gimp.show(pixels=shot)
    assert sorted(exposures(gimp.open("merge"))) == [-2, 0, 2]
