# SPDX-License-Identifier: LGPL-3.0-or-later
"""Flash / No-Flash, untuned, beside Smooth, on a synthetic pair taken as if by hand."""

import numpy as np

from tests.bench.race import lap, repeated
from tests.plugin.gegl.arrays import apply, psnr
from tests.plugin.gegl.still_life import pair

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


def speed():
    """Of new nodes with their default settings, so measuring and aligning are included."""
    shots = pair(1000, 667)
    ambient, flash = (repeated(shot, WIDTH, HEIGHT) for shot in (shots.ambient, shots.flash))
    runs = [("flash", ambient, flash), ("smooth", ambient, None), ("smooth", flash, None)]
    ours, *smooths = np.max([[lap(f"edgewise:{name}", {}, source, 1, aux=aux)[0]
                              for name, source, aux in runs] for _ in range(LAPS)], 0)
    print(f"24 MP, 8-bit: Flash runs at {ours:.0f} MP/s")
    for shot, smooth in zip(("noisy", "clean"), smooths):
        print(f"Smooth on the {shot} shot {smooth:.0f} MP/s: Flash takes {smooth / ours:.1f} times "
              "as long")


def main():
    print(__doc__)
    quality()
    speed()


if __name__ == "__main__":
    main()
