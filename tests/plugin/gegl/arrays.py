# SPDX-License-Identifier: LGPL-3.0-or-later
"""Pictures as NumPy arrays of height x width x 4, and their way through GEGL."""

import gi
import numpy as np

gi.require_version("Gegl", "0.4")
from gi.repository import Gegl

Gegl.init(None)

SRGB = "R'G'B'A float"
LINEAR = "RGBA float"
LAB = "CIE Lab alpha float"


def opaque(color):
    """RGBA from a gray plane or from three channels."""
    rgb = np.dstack([color] * 3) if color.ndim == 2 else color
    return np.dstack([rgb, np.ones(rgb.shape[:2])]).astype(np.float32)


def scene(width=160, height=120, seed=0, noise=0.02):
    """A synthetic photo: colored discs on a ramp, with noise. Exact in 8 bits."""
    random = np.random.default_rng(seed)
    y, x = np.mgrid[:height, :width]
    rgb = np.dstack([0.3 + 0.4 * x / width, 0.3 + 0.3 * y / height, np.full(x.shape, 0.45)])
    for _ in range(8):
        across, down, size = random.random(3)
        distance = np.hypot(x - across * width, y - down * height)
        rgb[distance < (0.08 + 0.15 * size) * max(width, height)] = random.uniform(0.15, 0.85, 3)
    rgb = np.clip(rgb + random.normal(0, noise, rgb.shape), 0, 1)
    return opaque(np.round(rgb * 255) / 255)


def difference(a, b):
    """The largest difference; NaN, which passes no comparison, if either has one."""
    return float(np.abs(np.asarray(a, float) - b).max())


def psnr(a, b):
    """Of the colors, without alpha."""
    return float(-10 * np.log10(np.mean((a[..., :3].astype(float) - b[..., :3]) ** 2) + 1e-20))


def write(buffer, pixels, fmt=SRGB, x=0, y=0):
    box = Gegl.Rectangle.new(x, y, pixels.shape[1], pixels.shape[0])
    buffer.set(box, fmt, np.ascontiguousarray(pixels, np.float32).tobytes())


def read(buffer, fmt=SRGB):
    """`fmt` is any of babl's float formats."""
    box = buffer.get_extent()
    data = buffer.get(box, 1.0, fmt, Gegl.AbyssPolicy.NONE)
    return np.frombuffer(data, np.float32).reshape(box.height, box.width, -1).copy()


def to_buffer(pixels, fmt=SRGB, x=0, y=0, storage=None):
    buffer = Gegl.Buffer.new(storage or fmt, x, y, pixels.shape[1], pixels.shape[0])
    write(buffer, pixels, fmt, x, y)
    return buffer


def convert(pixels, source, target):
    return read(to_buffer(pixels, source), target)


def operations():
    """The NAME of each edgewise:NAME."""
    names = sorted(name.split(":")[1] for name in Gegl.list_operations()
                   if name.startswith("edgewise:"))
    assert names, "GEGL has not loaded the Edgewise module"
    return names


def set_properties(node, settings):
    """Names may have underscores, and choices go by their nicks."""
    for name, value in settings.items():
        spec = node.find_property(name.replace("_", "-"))
        assert spec, f"no property {name}"
        if isinstance(value, str) and spec.value_type.name != "gchararray":
            # GEGL 0.4.42 cannot set one by its nick.
            choices = type(node.get_property(spec.name)).__enum_values__.values()
            (value,) = (choice for choice in choices if choice.value_nick == value)
        node.set_property(spec.name, value)


class Graph:
    """edgewise:NAME, fed from buffers. Settings are spelt with underscores."""

    def __init__(self, name, source=None, aux=None, **settings):
        self.root = Gegl.Node()
        self.node = self.root.create_child(f"edgewise:{name}")
        self.set(**settings)
        self.feeds = {pad: self.feed(pad, "gegl:buffer-source", buffer=buffer)
                      for pad, buffer in (("input", source), ("aux", aux)) if buffer is not None}

    def set(self, **settings):
        set_properties(self.node, settings)

    def feed(self, pad, operation, **properties):
        feed = self.root.create_child(operation)
        for name, value in properties.items():
            feed.set_property(name, value)
        # GEGL announces a connection with the source's extent, but does not work that out first.
        feed.get_bounding_box()
        feed.connect_to("output", self.node, pad)
        return feed

    def render(self, chunks=None, fmt=SRGB, box=None):
        box = box or self.node.get_bounding_box()
        result = Gegl.Buffer.new(fmt, box.x, box.y, box.width, box.height)
        for chunk in [Gegl.Rectangle.new(*chunk) for chunk in chunks] if chunks else [box]:
            self.node.blit_buffer(result, chunk, 0, Gegl.AbyssPolicy.NONE)
        return read(result, fmt)


def apply(name, pixels, aux=None, fmt=SRGB, **settings):
    """The result of edgewise:NAME, from a new node."""
    guide = None if aux is None else to_buffer(aux, fmt)
    return Graph(name, to_buffer(pixels, fmt), guide, **settings).render(fmt=fmt)
