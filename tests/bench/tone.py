# SPDX-License-Identifier: LGPL-3.0-or-later
"""Tone through GEGL, beside gegl:shadows-highlights and gegl:mantiuk06: speed, halos and memory."""

import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
U8 = "R'G'B'A u8"
BAND = 256

SHADOWS = dict(shadows=2.0, highlights=-1.0)
MAPPING = dict(tone_map="reinhard")


def start_gegl():
    """GEGL hides Shadows-Highlights from a program that has not declared its license first."""
    import gi

    gi.require_version("Gegl", "0.4")
    from gi.repository import Gegl

    Gegl.config().props.application_license = "GPL3"
    # As in GIMP, whose tile cache is far larger than GEGL's default: nobody waits for the swap file.
    Gegl.config().props.tile_cache_size = 4 << 30
    sys.path.append(str(ROOT / "tests/gegl"))


def photo():
    """Linear light."""
    import numpy as np
    from arrays import LINEAR, SRGB, convert, opaque
    from PIL import Image

    pixels = np.asarray(Image.open(ROOT / "data/samples/dandelion.jpg")) / 255
    return convert(opaque(pixels), SRGB, LINEAR)


def repeated(light, storage, width, height):
    """A buffer of any size, with the photo repeated rather than enlarged to keep its texture."""
    from arrays import LINEAR, Gegl, write

    buffer = Gegl.Buffer.new(storage, 0, 0, width, height)
    for y in range(0, height, light.shape[0]):
        for x in range(0, width, light.shape[1]):
            write(buffer, light, LINEAR, x, y)
    return buffer


def render(operation, settings, source, target, band=None):
    """Runs a new node, in one piece or in bands as GIMP does, and returns the seconds taken."""
    from arrays import Gegl

    root = Gegl.Node()
    feed, node = root.create_child("gegl:buffer-source"), root.create_child(operation)
    feed.set_property("buffer", source)
    feed.link(node)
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


def halo(operation, settings):
    """The most, in EV, that either side of a step from -6 to -1 EV strays from flat."""
    import numpy as np
    from arrays import LINEAR, opaque, read, to_buffer

    step = opaque(np.tile(np.where(np.arange(1000) < 500, 2.0**-6, 2.0**-1), (64, 1)))
    target = to_buffer(step, LINEAR)
    render(operation, settings, to_buffer(step, LINEAR), target)
    row = np.log2(read(target, LINEAR)[32, :, 1])
    return max(np.ptp(row[:500]), np.ptp(row[500:]))


def race(title, light, storage, size, rivals):
    source, target = (repeated(light, storage, *size) for _ in range(2))
    megapixels = size[0] * size[1] / 1e6
    print(f"\n{f'{title}, {megapixels:.0f} MP':44}{'MP/s':>7}{'times as fast':>15}")
    peer = None
    for label, operation, settings, laps in rivals:
        seconds = min(render(operation, settings, source, target) for _ in range(laps))
        peer = peer or seconds
        print(f"{label:44}{megapixels / seconds:7.1f}{peer / seconds:15.1f}", flush=True)


def speed():
    import numpy as np

    light = photo()
    peer = dict(shadows=70.0, highlights=-70.0)
    race("8 bits", light, U8, (4000, 3000), [
        ("gegl:shadows-highlights, radius 3%", "gegl:shadows-highlights",
         dict(peer, radius=120.0), 2),
        ("Tone, radius 3%", "edgewise:tone", SHADOWS, 3),
        ("Tone, smallest radius and threshold", "edgewise:tone",
         dict(SHADOWS, radius=0.25, threshold=0.25), 2),
        ("Tone, largest radius and threshold", "edgewise:tone",
         dict(SHADOWS, radius=25.0, threshold=4.0), 2)])

    # Squared, the photo's range doubles to that of an HDR scene.
    light[..., :3] = 64 * np.maximum(light[..., :3], 1e-3) ** 2
    race("float HDR", light, "RGBA float", (2000, 1500), [
        ("gegl:mantiuk06", "gegl:mantiuk06", {}, 1),
        ("Tone, Reinhard", "edgewise:tone", MAPPING, 3)])
    print(f"\nHalo at a 5 EV step: Tone {halo('edgewise:tone', SHADOWS):.3f} EV, Shadows-Highlights "
          f"{halo('gegl:shadows-highlights', dict(peer, radius=30.0)):.3f} EV")


def resident(field):
    """Bytes of this process in memory: now (VmRSS) or at most (VmHWM)."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * next(int(line.split()[1]) for line in lines if line.startswith(field))


def memory(radius, threshold):
    light = photo()
    source, target = (repeated(light, U8, 6000, 4000) for _ in range(2))
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    before = resident("VmRSS")
    settings = dict(SHADOWS, **MAPPING, radius=float(radius), threshold=float(threshold))
    render("edgewise:tone", settings, source, target, BAND)
    print(f"Memory beyond input and output, 24 MP, radius {radius}%, threshold {threshold} EV: "
          f"{(resident('VmHWM') - before) / 24e6:.1f} bytes a pixel")


def main():
    """Each part runs in a process of its own, with GEGL and the heap untouched."""
    print(__doc__, flush=True)
    for part in (["speed"], ["memory", "3", "1"], ["memory", "0.25", "0.25"]):
        subprocess.run([sys.executable, "-B", __file__, *part], check=True)


if __name__ == "__main__":
    if len(sys.argv) == 1:
        main()
    else:
        start_gegl()
        {"speed": speed, "memory": memory}[sys.argv[1]](*sys.argv[2:])
