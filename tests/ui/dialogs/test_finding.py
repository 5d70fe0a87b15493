# SPDX-License-Identifier: LGPL-3.0-or-later
"""The ways in that GIMP provides: its search, and its own dialogs on the canvas."""

import pytest

from tests.plugin.gegl.arrays import difference
from tests.ui.dialogs.accessible import State, find_window
from tests.ui.dialogs.desktop import wait_for
from tests.ui.dialogs.photo import PHOTO, as_bytes


def showing(start):
    return find_window(lambda window: window.name().startswith(start) and window.has(State.SHOWING))


@pytest.fixture
def search(gimp):
    """Types into GIMP's search, and gives the labels that it lists once `expected` is one."""
    gimp.show(pixels=PHOTO)
    gimp.menu_item("smooth")
    menus = wait_for(lambda: showing("[Untitled]"), "the window to get its title").descendants()
    next(item for item in menus if item.name().strip() == "Search and Run a Command").activate()
    window = wait_for(lambda: showing("Search Actions"), "the search")
    entry = next(node for node in window.descendants() if node.role() == "text")
    wait_for(lambda: window.has(State.ACTIVE), "the search to get the focus")

    def labels():
        cells = [node.name() for node in window.descendants() if node.role() == "table cell"]
        return [cell.splitlines()[0].split(" | ")[0] for cell in cells if cell]

    def look_for(words, expected):
        gimp.desktop.xdotool("type", words)
        wait_for(lambda: entry.text() == words and expected in labels(), f"{expected} to be found")
        return labels()

    yield look_for
    if showing("Search Actions"):
        gimp.desktop.key("Escape")
        wait_for(lambda: not showing("Search Actions"), "the search to close")


def test_the_search_finds_every_tool_by_the_plug_ins_name_and_none_twice(gimp, search):
    labels = search("Edgewise", "Smooth…")
    tools = gimp.run("[procedure(name).get_menu_label() for name in procedures()]")
    assert set(tools) <= set(labels)
    assert len(set(labels)) == len(labels)


@pytest.mark.parametrize("words, label", [
    ("bilateral", "Smooth…"), ("surface blur", "Smooth…"), ("noise", "Denoise…"),
    ("HDR", "Merge Exposures…"), ("cut out", "Refine Edge…")])
def test_the_search_finds_a_tool_by_its_job(search, words, label):
    assert label in search(words, label)


def test_a_tool_opens_from_the_search(gimp, search):
    assert search("clarity", "Tone…") == ["Tone…"]
    gimp.desktop.key("Return")
    assert gimp.find_dialog().window.name() == "Tone — photo"


def open_on_canvas(gimp, title):
    """The controls that GIMP's dialog shows, by their tooltips or names, from the top down."""
    gimp.show(pixels=PHOTO)
    gimp.menu_item("smooth")
    name = f"Edgewise {title} on Canvas"
    next(item for item in gimp.menu.descendants() if item.name() == f"{name}…").activate()
    shown = [node for node in wait_for(lambda: showing(name), name).descendants()
             if node.role() in ("spin button", "check box", "button", "push button")
             and node.has(State.SHOWING)]
    return {node.description() or node.name(): node
            for node in sorted(shown, key=lambda node: node.box()[1])}


def tooltip(gimp, tool, name):
    return gimp.run("procedure(tool).find_argument(name).get_blurb()", tool=tool, name=name)


@pytest.mark.parametrize("tool, first, value, hidden", [
    ("smooth", "radius", 9.0, "tolerance"), ("denoise", "strength", 2.0, None),
    ("tone", "exposure", -1.0, "match"), ("skin", "amount", 0.5, "skin-1-x")])
def test_on_the_canvas_a_tool_starts_with_its_main_slider_and_leaves_an_effect(
        gimp, tool, first, value, hidden):
    controls = open_on_canvas(gimp, tool.title().replace("Skin", "Even Skin"))
    sliders = [text for text, node in controls.items() if node.role() == "spin button"]
    assert sliders[0] == tooltip(gimp, tool, first)
    assert not hidden or tooltip(gimp, tool, hidden) not in controls
    controls[sliders[0]].set_value(value)
    controls["OK"].activate()
    wait_for(lambda: not showing("Edgewise"), "the dialog to close")
    assert gimp.run("[each.get_operation_name() for each in layer.get_filters()]") == [
        f"edgewise:{tool}"]
    shown = as_bytes(gimp.run("visible(image)"))
    assert tool == "skin" or difference(shown, as_bytes(PHOTO)) > 2
    settings = """
        config = fresh_effects(layer)[0].get_config()
        {spec.name: config.get_property(spec.name) for spec in config.list_properties()
         if spec.name not in ("made-for", "wiring", "ticket")}"""
    on_canvas = gimp.run(settings)
    gimp.show(pixels=PHOTO)
    dialog = gimp.open(tool, first_time=True)
    dialog.set(**{first: value})
    dialog.ok()
    assert gimp.run(settings) == on_canvas
    assert difference(shown, as_bytes(gimp.run("visible(image)"))) <= 1
