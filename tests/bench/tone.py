# SPDX-License-Identifier: LGPL-3.0-or-later
"""Tone through GEGL, beside gegl:shadows-highlights and gegl:mantiuk06: speed, halos and memory."""

import subprocess
import sys

import numpy as np

from tests.bench.photos import sample
from tests.bench.race import U8, memory_of, render, repeated
from tests.plugin.gegl.arrays import LINEAR, SRGB, convert, opaque, read, to_buffer

BAND = 256

SHADOWS = dict(shadows=2.0, highlights=-1.0)
MAPPING = dict(tone_map="reinhard")


def photo():
    """Linear light."""
    return convert(sample("dandelion"), SRGB, LINEAR)


def halo(operation, settings):
    """The most, in EV, that either side of a step from -6 to -1 EV strays from flat."""
    step = opaque(np.tile(np.where(np.arange(1000) < 500, 2.0**-6, 2.0**-1), (64, 1)))
    target = to_buffer(step, LINEAR)
    render(operation, settings, to_buffer(step, LINEAR), target)
    row = np.log2(read(target, LINEAR)[32, :, 1])
    return max(np.ptp(row[:500]), np.ptp(row[500:]))


def race(title, light, storage, size, rivals):
    source, target = (repeated(light, *size, storage, LINEAR) for _ in range(2))
    megapixels = size[0] * size[1] / 1e6
    print(f"\n{f'{title}, {megapixels:.0f} MP':44}{'MP/s':>7}{'times as fast':>15}")
    peer = None
    for label, operation, settings, laps in rivals:
        seconds = min(render(operation, settings, source, target) for _ in range(laps))
        peer = peer or seconds
        print(f"{label:44}{megapixels / seconds:7.1f}{peer / seconds:15.1f}", flush=True)


def speed():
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
    print(f"\nHalo at a 5 EV step: Tone {halo('edgewise:tone', SHADOWS):.3f} EV, "
          f"Shadows-Highlights {halo('gegl:shadows-highlights', dict(peer, radius=30.0)):.3f} EV")


def memory(radius, threshold):
    light = photo()
    source, target = (repeated(light, 6000, 4000, U8, LINEAR) for _ in range(2))
    settings = dict(SHADOWS, **MAPPING, radius=float(radius), threshold=float(threshold))
    added = memory_of(lambda: render("edgewise:tone", settings, source, target, BAND))
    print(f"Memory beyond input and output, 24 MP, radius {radius}%, threshold {threshold} EV: "
          f"{added / 24e6:.1f} bytes a pixel")


def main():
    print(__doc__)
    speed()
    sys.stdout.flush()
    # Each in a process of its own, whose heap holds nothing to reuse.
    for part in (("3", "1"), ("0.25", "0.25")):
        subprocess.run([sys.executable, "-B", __file__, *part], check=True)


if __name__ == "__main__":
    if len(sys.argv) == 1:
        main()
    else:
        memory(*sys.argv[1:])
