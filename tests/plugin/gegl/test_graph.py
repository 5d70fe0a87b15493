# SPDX-License-Identifier: LGPL-3.0-or-later
"""Every operation as a node of a graph that is rendered in pieces, and changes."""

import numpy as np
import pytest
from gi.repository import GLib

from tests.plugin.gegl import cases
from tests.plugin.gegl.arrays import (LINEAR, SRGB, Gegl, Graph, apply, convert, difference, opaque,
                                      operations, read, scene, to_buffer, write)

every_operation = pytest.mark.parametrize("name", operations())
with_aux = pytest.mark.parametrize("name", list(filter(cases.takes_aux, operations())))

PHOTO = scene()
DAB = opaque(np.full((9, 9), 0.95))
SAME = 2e-5


def graph_of(name, source, x=0, y=0):
    aux = cases.aux(name)
    guide = None if aux is None else to_buffer(aux, x=x, y=y)
    return Graph(name, source, guide, **cases.settings(name))


def fresh(name, pixels=PHOTO):
    return graph_of(name, to_buffer(pixels)).render()


def through_cache(graph):
    """Renders as GIMP does: again only where the operation says that its result has changed."""
    cache = graph.root.create_child("gegl:cache")
    graph.node.connect_to("output", cache, "input")

    def render():
        box = graph.node.get_bounding_box()
        result = Gegl.Buffer.new(SRGB, box.x, box.y, box.width, box.height)
        for y in range(0, box.height, 4):
            for x in range(0, box.width, 40):
                cache.blit_buffer(result, Gegl.Rectangle.new(x, y, 40, 4), 0,
                                  Gegl.AbyssPolicy.NONE)
        return read(result)

    return render


@pytest.fixture
def logged():
    messages = []
    handler = GLib.log_set_handler("GEGL", GLib.LogLevelFlags.LEVEL_MESSAGE,
                                   lambda domain, level, text: messages.append(text))
    yield messages
    GLib.log_remove_handler("GEGL", handler)


@every_operation
def test_changes_the_picture(name, logged):
    assert difference(fresh(name), PHOTO) > 0.01
    assert not logged


@every_operation
def test_chunks_and_threads_do_not_matter(name):
    chunks = [(0, 0, 1, 120), (1, 0, 159, 1), (1, 1, 70, 119), (71, 1, 89, 50), (71, 51, 89, 69)]
    threads = Gegl.config().props.threads
    Gegl.config().props.threads = 3 if threads == 1 else 1
    pieced = graph_of(name, to_buffer(PHOTO)).render(chunks[::-1])
    Gegl.config().props.threads = threads
    assert difference(pieced, fresh(name)) < SAME


@every_operation
@pytest.mark.parametrize("x, y", [(-301, -77), (1000, 13)])
def test_the_extent_may_lie_anywhere(name, x, y):
    moved = graph_of(name, to_buffer(PHOTO, x=x, y=y), x, y).render()
    assert difference(moved, fresh(name)) < SAME


@every_operation
def test_sees_only_what_a_crop_lets_through(name):
    graph = graph_of(name, to_buffer(PHOTO))
    crop = graph.feed("input", "gegl:crop", width=100.0, height=90.0)
    graph.feeds["input"].connect_to("output", crop, "input")
    assert difference(graph.render(), fresh(name, PHOTO[:90, :100])) < SAME


@every_operation
def test_follows_painting(name):
    source = to_buffer(PHOTO)
    render = through_cache(graph_of(name, source))
    for x, y in ((70, 60), (0, 0), (151, 30)):
        render()
        write(source, DAB, x=x, y=y)
    assert difference(render(), fresh(name, read(source))) < SAME


@every_operation
def test_follows_painting_while_bypassed(name):
    source = to_buffer(PHOTO)
    graph = graph_of(name, source)
    graph.render()
    graph.node.set_passthrough(True)
    write(source, DAB, x=70, y=60)
    graph.node.set_passthrough(False)
    assert difference(graph.render(), fresh(name, read(source))) < SAME


@every_operation
@pytest.mark.parametrize("size", [(160, 120), (90, 70), (200, 150)])
def test_follows_a_new_input(name, size):
    graph = graph_of(name, to_buffer(PHOTO, storage="R'G'B'A u8"))
    render = through_cache(graph)
    render()
    other = scene(*size, seed=5) * np.float32([0.99, 0.99, 0.99, 1])
    graph.feeds["input"].set_property("buffer", to_buffer(other))
    assert difference(render(), fresh(name, other)) < SAME


@every_operation
def test_follows_each_setting(name):
    graph = graph_of(name, to_buffer(PHOTO))
    settings = cases.settings(name)
    graph.render()
    for spec in Gegl.Operation.list_properties(f"edgewise:{name}"):
        if spec.value_type.name == "GeglParamDouble" or spec.value_type.name == "gdouble":
            old = graph.node.get_property(spec.name)
            settings[spec.name] = old + (min(spec.maximum, old + 1) - old) / 2
            graph.set(**settings)
            wanted = apply(name, PHOTO, cases.aux(name), **settings)
            assert difference(graph.render(), wanted) < SAME, spec.name


def test_two_in_a_row():
    source = to_buffer(PHOTO)
    graph = Graph("smooth", radius=2.0)
    first = graph.feed("input", "edgewise:smooth", radius=5.0)
    feed = graph.root.create_child("gegl:buffer-source")
    feed.set_property("buffer", source)
    feed.connect_to("output", first, "input")
    render = through_cache(graph)
    render()
    write(source, DAB, x=70, y=60)
    wanted = apply("smooth", apply("smooth", read(source), radius=5.0), radius=2.0)
    assert difference(render(), wanted) < 1e-4


@with_aux
def test_follows_painting_on_the_aux(name):
    aux = to_buffer(cases.aux(name))
    render = through_cache(Graph(name, to_buffer(PHOTO), aux, **cases.settings(name)))
    before = render()
    write(aux, opaque(np.full((30, 30), 1.0)), x=120, y=20)
    after = render()
    assert difference(after, before) > 100 * SAME
    assert difference(after, apply(name, PHOTO, read(aux), **cases.settings(name))) < SAME


@with_aux
def test_follows_connecting_and_disconnecting_the_aux(name, logged):
    graph = Graph(name, to_buffer(PHOTO), **cases.settings(name))
    render = through_cache(graph)
    alone = render()
    graph.feed("aux", "gegl:buffer-source", buffer=to_buffer(cases.aux(name)))
    assert difference(render(), fresh(name)) < SAME
    graph.node.disconnect("aux")
    assert difference(render(), alone) < SAME


def test_an_endless_aux_covers_the_layer():
    graph = Graph("guided", to_buffer(PHOTO), radius=3.0)
    graph.feed("aux", "gegl:color", value=Gegl.Color.new("white"))
    wanted = apply("guided", PHOTO, np.ones_like(PHOTO), radius=3.0)
    assert difference(graph.render(), wanted) < SAME


def test_a_failure_passes_the_input_on_and_says_so_once(logged):
    result = Graph("guided", to_buffer(PHOTO)).render([(0, 0, 160, 60), (0, 60, 160, 60)])
    assert difference(result, PHOTO) < SAME
    assert len(logged) == 1 and logged[0].startswith("edgewise:guided: ")


@every_operation
def test_an_endless_input_is_passed_on(name, logged):
    graph = Graph(name)
    graph.feed("input", "gegl:color", value=Gegl.Color.new("red"))
    result = graph.render(box=Gegl.Rectangle.new(-5, -5, 20, 20))
    assert difference(result, (1, 0, 0, 1)) < SAME
    assert len(logged) == 1 and "large" in logged[0]


@every_operation
def test_no_input_gives_nothing(name, logged):
    assert not Graph(name).render(box=Gegl.Rectangle.new(0, 0, 8, 8)).any()
    assert not logged


def test_is_right_while_gegl_swaps():
    large = np.tile(scene(250, 200), (6, 8, 1))
    wanted = apply("smooth", large, radius=0.5)
    size = Gegl.config().props.tile_cache_size
    Gegl.config().props.tile_cache_size = 12 << 20
    try:
        assert difference(apply("smooth", large, radius=0.5), wanted) < SAME
    finally:
        Gegl.config().props.tile_cache_size = size


@every_operation
@pytest.mark.parametrize("level", [1, 2])
def test_a_reduced_view_is_the_result_reduced(name, level):
    """GEGL's other operations make only the reduced pixels, so ours has one before it."""
    def behind_an_inversion():
        graph = graph_of(name, to_buffer(opaque(1 - PHOTO[..., :3])))
        source = graph.feeds["input"]
        source.connect_to("output", graph.feed("input", "gegl:invert-gamma"), "input")
        return graph

    graph, whole = behind_an_inversion(), behind_an_inversion().render()
    result = Gegl.Buffer.new(LINEAR, 0, 0, 160, 120)
    graph.node.blit_buffer(result, result.get_extent(), level, Gegl.AbyssPolicy.NONE)

    step = 2 ** level
    wanted = convert(whole, SRGB, LINEAR).reshape(120 // step, step, -1, step, 4).mean((1, 3))
    data = result.get(Gegl.Rectangle.new(0, 0, 160 // step, 120 // step), 1 / step, LINEAR,
                      Gegl.AbyssPolicy.NONE)
    assert difference(np.frombuffer(data, np.float32).reshape(wanted.shape), wanted) < 1e-3
    assert difference(graph.render(), whole) < SAME
