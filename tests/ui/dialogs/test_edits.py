# SPDX-License-Identifier: LGPL-3.0-or-later
"""The menu's order, and taking an edit to other photos by way of the menu."""

import json

from gi.repository import GLib

from tests.plugin.gegl.arrays import difference
from tests.plugin.gegl.cases import masks
from tests.ui.dialogs.accessible import State, find_window
from tests.ui.dialogs.desktop import wait_for
from tests.ui.dialogs.photo import PHOTO

TOOLS = "[each.get_operation_name()[9:] for each in reversed({}.get_filters())]"


def edit(gimp, **effects):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        for name, settings in effects.items():
            call(name, image, layer, output="layer-effect", **settings)""", effects=effects)


def open_sheet(gimp, name):
    gimp.menu_item(name).activate()
    dialog = gimp.find_dialog()
    wait_for(lambda: dialog.window.has(State.ACTIVE), "the dialog to get the focus")
    return dialog


def start_batch(gimp, sheet):
    """Gives the window with the progress."""
    sheet["ok"].activate()

    def is_progress(window):
        try:
            return any(node.id() == "status" for node in window.descendants())
        except GLib.Error:
            return False  # The first window has just gone.

    wait_for(lambda: find_window(is_progress), "the progress")
    return gimp.find_dialog()


def test_the_menu_follows_the_work(gimp):
    gimp.show(pixels=PHOTO)
    gimp.menu_item("smooth")
    labels = [item.name().strip().rstrip("…") for item in gimp.menu.children()]
    assert [label for label in labels if label != "On Canvas"] == [
        "Merge Exposures", "Smooth Across Frames", "Flash / No-Flash", "Denoise", "Smooth", "Tone",
        "Local Adjustments", "Even Skin", "Split into Base and Detail", "Brush", "Refine Edge",
        "Sharpen", "Copy Edit", "Paste Edit", "Save Edit", "Apply Saved Edit", "Apply to Folder"]


def test_an_edit_goes_to_every_open_image_and_one_undo_takes_it_back(gimp):
    edit(gimp, tone=dict(exposure=1.0), sharpen=dict(size=1.0))
    wanted = gimp.run("visible(image)")
    gimp.menu_item("copy-edit").activate()
    wait_for(lambda: gimp.run("Gimp.get_parasite('edgewise-copied-edit') is not None"), "the copy")
    gimp.show(pixels=PHOTO)
    gimp.run("second = layer")
    edit(gimp, smooth={}, tone=dict(exposure=-1.0), denoise={})
    before = gimp.run("image.clean_all(); visible(image)")
    dialog = open_sheet(gimp, "paste-edit")
    assert dialog.is_pressed("to:layers")
    assert dialog["tick-0"].name().startswith("Tone: Exposure (EV) 1.00")
    dialog["to:images"].activate()
    dialog = start_batch(gimp, dialog)
    wait_for(lambda: "2 of 2." in dialog.text("status"), "the summary")
    dialog.cancel()
    assert gimp.run(TOOLS.format("layer")) == ["smooth", "tone", "sharpen", "denoise"]
    assert difference(gimp.run("visible(second.get_image())"), wanted) == 0
    gimp.undo()
    assert gimp.run(TOOLS.format("layer")) == ["smooth", "tone", "denoise"]
    assert difference(gimp.run("visible(image)"), before) == 0


def test_a_paste_that_is_cancelled_names_the_images_that_it_has_not_reached(gimp):
    edit(gimp, denoise={}, skin={})
    gimp.run("""
        call("copy-edit", image, layer)
        others = [new_image(np.tile(pixels, (2, 2, 1)))[1] for _ in range(30)]""", pixels=PHOTO)
    dialog = start_batch(gimp, open_sheet(gimp, "paste-edit"))
    dialog["cancel"].activate()
    wait_for(lambda: "of 30." in dialog.text("status"), "the summary")
    summary, details = dialog.text("status"), dialog.text("details")
    dialog.cancel()
    done = gimp.run("sum(len(each.get_filters()) == 2 for each in others)")
    assert f": {done} of" in summary and done < 30 and "Stopped before it." in details


def test_only_what_is_ticked_is_pasted_and_repeated_until_the_next_copy(gimp):
    def pasted():
        return gimp.run("""
            import json
            from tests.plugin.gimp.images import fresh_effects
            [[one["parts"][0]["kind"] for one in json.loads(config.get_property("masks"))["masks"]]
             if (config := each.get_config()).find_property("masks") else each.get_name()
             for each in reversed(fresh_effects(layer))]""")

    def repeat():
        gimp.show(pixels=PHOTO)
        gimp.run("call('paste-edit', image, layer, Gimp.RunMode.WITH_LAST_VALS)")
        return pasted()

    three = masks(*(dict(exposure=1, parts=[dict(kind=kind)])
                    for kind in ("linear", "radial", "brush")))
    edit(gimp, tone=dict(exposure=1.0), local=dict(masks=three), sharpen=dict(size=1.0))
    gimp.run("source = image, layer; call('copy-edit', *source)")
    gimp.show(pixels=PHOTO)
    dialog = open_sheet(gimp, "paste-edit")
    assert [dialog[f"tick-{index}"].name() for index in (2, 3, 4)] == [
        "Linear", "Radial", "Brush (only with strokes)"]
    for index in (0, 2):
        dialog[f"tick-{index}"].activate()
        wait_for(lambda index=index: not dialog[f"tick-{index}"].has(State.CHECKED), "the click")
    dialog.ok()
    assert pasted() == repeat() == [["radial"], "Sharpen"]
    gimp.run("call('copy-edit', *source)")
    assert repeat() == ["Tone", ["linear", "radial"], "Sharpen"]


def test_an_edit_is_saved_under_a_name(gimp):
    edit(gimp, tone=dict(exposure=1.0))
    dialog = open_sheet(gimp, "save-edit")
    gimp.desktop.key("ctrl+a")
    gimp.desktop.xdotool("type", "Evening")
    gimp.desktop.key("Return")
    dialog.wait_until_closed()
    saved = json.loads((gimp.profile / "edgewise-edits/Evening.edgewise").read_text())
    assert saved["effects"] == [dict(tool="tone", settings=dict(exposure=1))]


def choose_file(gimp, dialog, path):
    gimp.desktop.click(*dialog.point("file"))
    chooser = wait_for(lambda: find_window(lambda window: window.role() == "file chooser"
                                           and window.has(State.ACTIVE)), "the file chooser")
    gimp.desktop.key("ctrl+l", "ctrl+a")
    gimp.desktop.xdotool("type", str(path))
    entry = next(node for node in chooser.descendants() if node.has(State.FOCUSED))
    button = next(node for node in chooser.descendants() if node.name() == "Open")
    wait_for(lambda: entry.text() == str(path) and button.has(State.SENSITIVE), "the name")
    button.activate()
    wait_for(lambda: dialog.window.has(State.ACTIVE), "the file chooser to close")


def test_a_saved_edit_shows_what_it_holds_once_it_is_chosen(gimp, tmp_path):
    text = masks({"parts": [{"kind": "sky"}]}, {"name": "Road", "parts": [{"kind": "linear"}]})
    (tmp_path / "a.edgewise").write_text(json.dumps({"edgewise-edit": 1, "effects": [
        dict(tool="sharpen", settings=dict(size=1.5)),
        dict(tool="local", settings=dict(masks=text))]}))
    (tmp_path / "b.edgewise").write_text('{"edgewise-edit": 99}')
    gimp.show(pixels=PHOTO)
    dialog = open_sheet(gimp, "apply-edit")
    for name, wanted in dict(a="Sharpen: Size 1.50\nLocal Adjustments: Sky, Road",
                             b="newer").items():
        choose_file(gimp, dialog, tmp_path / f"{name}.edgewise")
        wait_for(lambda wanted=wanted: wanted in dialog.text("contents"), wanted)
    dialog.cancel()


def test_a_missing_choice_is_named_and_the_dialog_stays(gimp):
    gimp.show(pixels=PHOTO)
    dialog = open_sheet(gimp, "apply-edit")
    dialog["ok"].activate()
    wait_for(lambda: "Choose a saved edit" in dialog.text("notice"), "the reason")
    dialog.cancel()


def start_folder(gimp, folder, count):
    """With no image open. The folders come from the last values."""
    (folder / "in").mkdir()
    (folder / "in/0-broken.jpg").write_text("no picture")
    (folder / "edit").write_text(json.dumps({"edgewise-edit": 1, "effects": [{"tool": "tone"}]}))
    gimp.run("""
        from tests.plugin.gimp import stored
        Gimp.detach_parasite("edgewise-copied-edit-is-fresh")
        photo = new_image(pixels, Gimp.Precision.U8_NON_LINEAR)[0]
        stored.save(photo, path)
        photo.delete()""", pixels=PHOTO, path=str(folder / "in/1.png"))
    for number in range(2, count + 1):
        (folder / f"in/{number}.png").symlink_to("1.png")
    (folder / "out").mkdir()
    last = gimp.profile / "plug-in-settings"
    last.mkdir(exist_ok=True)
    (last / "GimpProcedureConfigRun-plug-in-edgewise-apply-to-folder.last").write_text(
        "".join(f'({name} "{(folder / path).as_uri()}")\n'
                for name, path in dict(edit="edit", source="in", target="out").items()))
    return start_batch(gimp, open_sheet(gimp, "apply-to-folder"))


def test_a_folder_ends_with_a_list_of_what_has_failed(gimp, tmp_path):
    dialog = start_folder(gimp, tmp_path, 2)
    wait_for(lambda: "2 of 3." in dialog.text("status"), "the summary")
    heading, reason, name = dialog.text("details").splitlines()
    assert (heading, name.strip()) == ("Not written:", "0-broken.jpg") and "cannot open" in reason
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["1.png", "2.png"]
    dialog.cancel()


def test_cancel_stops_a_folder_and_leaves_whole_results(gimp, tmp_path):
    dialog = start_folder(gimp, tmp_path, 300)
    wait_for(lambda: (tmp_path / "out/1.png").exists(), "the first result")
    dialog["cancel"].activate()
    wait_for(lambda: "of 301." in dialog.text("status"), "the summary")
    summary = dialog.text("status")
    dialog.cancel()
    results = list((tmp_path / "out").iterdir())
    assert summary.startswith("Stopped")
    assert len(results) < 300 and f": {len(results)} of" in summary
    assert all(path.read_bytes()[-8:-4] == b"IEND" for path in results)
    assert gimp.run("len(Gimp.get_images())") == 0
