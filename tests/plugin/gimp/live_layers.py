# SPDX-License-Identifier: LGPL-3.0-or-later
"""Layers that GIMP draws from a source: text, and from GIMP 3.2 on links and vectors."""

import numpy as np
from gi.repository import Gegl, Gio
from PIL import Image

from tests.plugin.gegl.arrays import scene
from tests.plugin.gimp.images import Gimp

HAS_LINKS = tuple(map(int, Gimp.version().split(".")[:2])) >= (3, 2)


def text(image, _):
    layer = Gimp.TextLayer.new(image, "Edge", Gimp.context_get_font(), 40, Gimp.Unit.pixel())
    image.insert_layer(layer, None, 0)
    layer.set_color(Gegl.Color.new("#f80"))
    return layer


def link(image, folder):
    path = folder / "linked.png"
    Image.fromarray((scene()[::-1, :, :3].clip(0, 1) * 255).astype(np.uint8)).save(path)
    layer = Gimp.LinkLayer.new(image, Gio.File.new_for_path(str(path)))
    image.insert_layer(layer, None, 0)
    return layer


def vector(image, _):
    path = Gimp.Path.new(image, "outline")
    image.insert_path(path, None, 0)
    path.bezier_stroke_new_ellipse(50, 40, 40, 30, 0)
    layer = Gimp.VectorLayer.new(image, path)
    image.insert_layer(layer, None, 0)
    layer.set_fill_color(Gegl.Color.new("#f80"))
    layer.refresh()
    return layer


def is_live(layer):
    return not layer.is_rasterized() if HAS_LINKS else layer.is_text_layer()


KINDS = [text, link, vector] if HAS_LINKS else [text]
