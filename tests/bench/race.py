# SPDX-License-Identifier: LGPL-3.0-or-later
"""What the speed benchmarks share: textured photos in 8 bits, and timed runs through GEGL."""

import os
import sys
import time
from pathlib import Path

import gi
import numpy as np
from PIL import Image

gi.require_version("Gegl", "0.4")
from gi.repository import Gegl

# GEGL hides some filters from a program that has not declared its license first.
Gegl.config().props.application_license = "GPL3"
# As in GIMP, whose tile cache is far larger than GEGL's default: nobody waits for the swap file.
Gegl.config().props.tile_cache_size = 4 << 30

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests/gegl"))

U8 = "R'G'B'A u8"
WALLPAPERS = [f"/usr/share/backgrounds/{name}_by_Aitzol_Berasategi.jpg"
              for name in ("life", "picosdeeuropa")]


def textured(width, height):
    """The photos side by side in stripes, repeated rather than enlarged to keep their texture."""
    named = os.environ.get("EDGEWISE_PHOTOS")
    paths = named.split(os.pathsep) if named else WALLPAPERS
    stripes = []
    for path in paths:
        photo = np.asarray(Image.open(path).convert("RGB").convert("RGBA"))
        rows, columns = ((np.arange(wanted) + (size - wanted) // 2) % size for wanted, size
                         in zip((height, -(-width // len(paths))), photo.shape))
        stripes.append(photo[rows][:, columns])
    return np.ascontiguousarray(np.hstack(stripes)[:, :width])


def to_buffer(pixels, storage=U8):
    buffer = Gegl.Buffer.new(storage, 0, 0, pixels.shape[1], pixels.shape[0])
    buffer.set(buffer.get_extent(), U8, pixels.tobytes())
    return buffer


def to_bytes(buffer):
    box = buffer.get_extent()
    data = buffer.get(box, 1.0, U8, Gegl.AbyssPolicy.NONE)
    return np.frombuffer(data, np.uint8).reshape(box.height, box.width, 4)


def render(operation, settings, source, target, band=None, aux=None):
    """Runs a new node, in one piece or in bands as GIMP does, and returns the seconds taken."""
    root = Gegl.Node()
    node = root.create_child(operation)
    for pad, buffer in (("input", source), ("aux", aux)):
        if buffer is not None:
            feed = root.create_child("gegl:buffer-source")
            feed.set_property("buffer", buffer)
            feed.connect_to("output", node, pad)
    for name, value in settings.items():
        setter = node.set_enum_as_string if isinstance(value, str) else node.set_property
        setter(name.replace("_", "-"), value)
    box = source.get_extent()
    band = band or box.height
    start = time.perf_counter()
    for y in range(0, box.height, band):
        rect = Gegl.Rectangle.new(0, y, box.width, min(band, box.height - y))
        node.blit_buffer(target, rect, 0, Gegl.AbyssPolicy.NONE)
    return time.perf_counter() - start


def lap(operation, settings, source, laps=3):
    """Megapixels a second at best, into a new 8-bit buffer each time, and the last such buffer."""
    box = source.get_extent()
    seconds = []
    for _ in range(laps):
        target = Gegl.Buffer.new(U8, 0, 0, box.width, box.height)
        seconds.append(render(operation, settings, source, target))
    return box.width * box.height / 1e6 / min(seconds), target


def blur_speed(radius, source, laps=2):
    settings = dict(std_dev_x=float(radius), std_dev_y=float(radius))
    return lap("gegl:gaussian-blur", settings, source, laps)[0]


def resident(field):
    """Bytes of this process in memory: now (VmRSS) or at most (VmHWM)."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * next(int(line.split()[1]) for line in lines if line.startswith(field))


def memory_of(work):
    """The most that calling `work` adds to this process, in bytes."""
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    before = resident("VmRSS")
    work()
    return resident("VmHWM") - before
