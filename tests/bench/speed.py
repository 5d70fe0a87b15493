# SPDX-License-Identifier: LGPL-3.0-or-later
"""Smooth through GEGL, 8 bits in and out, at threshold 10: beside its peers, and by size."""

import subprocess
import sys

import numpy as np

from tests.bench.definition import Definition
from tests.bench.photos import textured
from tests.bench.race import Gegl, blur_speed, from_bytes, lap, memory_of, render, to_bytes

RADII = [2, 4, 8, 16, 64]
THRESHOLD = 10.0
ROUNDS = 5


def beside_blur():
    pixels = textured(4000, 3000)
    source, shares = from_bytes(pixels), (pixels / np.float32(255))
    print(f"\n12 MP{'blur':>14}{'edges in color':>31}{'edges in lightness':>31}{'invert':>10}")
    for radius in RADII:
        ours = [dict(radius=float(radius), threshold=THRESHOLD, edges=edges)
                for edges in ("color", "lightness")]
        # In turns, so that a slow spell of the machine falls on all.
        rounds = [[blur_speed(radius, source, 1), lap("gegl:invert-gamma", {}, source, 1)[0],
                   *(lap("edgewise:smooth", settings, source, 1)[0] for settings in ours)]
                  for _ in range(ROUNDS)]
        blur, invert, *speeds = map(max, zip(*rounds))
        line = f"radius {radius:<3}{blur:4.1f} MP/s"
        for settings, speed in zip(ours, speeds):
            result = lap("edgewise:smooth", settings, source, 1)[1]
            score = Definition(shares, 300, **settings).psnr(to_bytes(result) / np.float32(255))
            line += f"{speed:8.0f} MP/s{speed / blur:6.1f}x{score:8.1f} dB"
        print(f"{line}{invert / blur:9.1f}x", flush=True)


def beside_edge_aware():
    """On a small piece, since these take minutes on a photo."""
    pixels = textured(512, 384)
    source = from_bytes(pixels)
    print("\nGEGL's edge-aware filters, 0.2 MP")
    for radius in (2.0, 4.0, 8.0):
        definition = Definition(pixels / 255, 500, radius, THRESHOLD, "color")
        runs = {
            "edgewise:smooth": definition.settings,
            # Its deviation is the square root of its radius, and it weighs differences of linear
            # RGB. The selective blur's is a third of its radius, and it has a hard limit.
            "gegl:bilateral-filter": dict(blur_radius=radius**2, edge_preservation=50.0),
            "gegl:gaussian-blur-selective": dict(blur_radius=3 * radius, max_delta=0.15),
        }
        for operation, settings in runs.items():
            speed, result = lap(operation, settings, source, 3 if "edgewise" in operation else 1)
            print(f"radius {radius:<3.0f}{operation:30}{speed:9.3f} MP/s"
                  f"{definition.psnr(to_bytes(result) / 255):8.1f} dB", flush=True)


def copied(block, across, down):
    """Its copies of `block` share their tiles."""
    box = block.get_extent()
    buffer = Gegl.Buffer.new("R'G'B'A u8", 0, 0, across * box.width, down * box.height)
    for y in range(down):
        for x in range(across):
            block.copy(box, Gegl.AbyssPolicy.NONE, buffer,
                       Gegl.Rectangle.new(x * box.width, y * box.height, box.width, box.height))
    return buffer


def by_size():
    """Every result is kept. Otherwise the small runs alone would reuse freed memory, and be spared
    the page faults that the large ones pay for."""
    block = from_bytes(textured(3840, 2560))
    small, large = ([lap("edgewise:smooth", dict(radius=16.0), source, 1) for _ in range(laps)]
                    for source, laps in ((block, 20), (copied(block, 2, 5), 3)))
    fast, slow = (np.median([speed for speed, _ in laps]) for laps in (small, large))
    print(f"\nRadius 16: a pixel of 98 MP costs {fast / slow:.2f} times one of 9.8 MP")


def memory(radius, threshold):
    pixels = textured(6000, 4000)
    source, target = from_bytes(pixels), from_bytes(pixels)
    settings = dict(radius=float(radius), threshold=float(threshold))
    added = memory_of(lambda: render("edgewise:smooth", settings, source, target, band=256))
    print(f"Memory beyond input and output, 24 MP, radius {radius}, threshold {threshold}: "
          f"{added / 24e6:.1f} bytes a pixel")


def main():
    print(__doc__)
    beside_blur()
    beside_edge_aware()
    by_size()
    sys.stdout.flush()
    # Each in a process of its own, whose heap holds nothing to reuse.
    for settings in (("2", "10"), ("16", "10"), ("24", "0.5"), ("1000", "0.5")):
        subprocess.run([sys.executable, "-B", __file__, *settings], check=True)


if __name__ == "__main__":
    if len(sys.argv) == 1:
        main()
    else:
        memory(*sys.argv[1:])
