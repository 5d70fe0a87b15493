# SPDX-License-Identifier: LGPL-3.0-or-later
"""Flash / No-Flash, untuned, beside Smooth, on a synthetic pair taken as if by hand."""

import sys
import time
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).resolve().parents[1] / "gegl"))

from arrays import Gegl, Graph, apply, write
from still_life import pair, psnr

U8 = "R'G'B'A u8"
WIDTH, HEIGHT = 6000, 4000
LAPS = 3


def quality():
    shots = pair(720, 480)
    smooth = max(psnr(apply("smooth", shots.ambient, radius=radius, threshold=limit), shots.clean)
                 for radius in (1.0, 1.5, 2.5) for limit in (15.0, 20.0, 30.0, 45.0))
    print(f"{'as shot':34}{psnr(shots.ambient, shots.clean):6.1f} dB")
    print(f"{'Smooth, at its best settings':34}{smooth:6.1f} dB")
    for label, settings in (("Flash", {}), ("Flash, detail 0", dict(detail=0.0)),
                            ("Flash, not aligned", dict(align=False))):
        result = apply("flash", shots.ambient, shots.flash, **settings)
        print(f"{label:34}{psnr(result, shots.clean):6.1f} dB")


def repeated(pixels):
    """24 MP in 8 bits: repeated rather than enlarged, so that it keeps its texture."""
    buffer = Gegl.Buffer.new(U8, 0, 0, WIDTH, HEIGHT)
    for y in range(0, HEIGHT, pixels.shape[0]):
        for x in range(0, WIDTH, pixels.shape[1]):
            write(buffer, pixels, x=x, y=y)
    return buffer


def seconds(name, *sources):
    """For a new node with its default settings, so measuring and aligning are included."""
    graph = Graph(name, *sources)
    result = Gegl.Buffer.new(U8, 0, 0, WIDTH, HEIGHT)
    start = time.perf_counter()
    graph.node.blit_buffer(result, result.get_extent(), 0, Gegl.AbyssPolicy.NONE)
    return time.perf_counter() - start


def speed():
    # As in GIMP, or GEGL would swap the layers to disk.
    Gegl.config().set_property("tile-cache-size", 4 << 30)
    shots = pair(1000, 667)
    ambient, flash = repeated(shots.ambient), repeated(shots.flash)
    laps = [(seconds("flash", ambient, flash), seconds("smooth", ambient), seconds("smooth", flash))
            for _ in range(LAPS)]
    ours, *smooths = np.min(laps, 0)
    print(f"24 MP, 8-bit: Flash takes {ours:.2f} s")
    for shot, smooth in zip(("noisy", "clean"), smooths):
        print(f"Smooth on the {shot} shot {smooth:.2f} s: Flash is {ours / smooth:.1f} times that")


def main():
    print(__doc__)
    quality()
    speed()


if __name__ == "__main__":
    main()
