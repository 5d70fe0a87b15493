# SPDX-License-Identifier: LGPL-3.0-or-later
"""Local Adjustments on 24 MP with five masks: in the preview's worker, and in GIMP."""

import os
import subprocess
import tempfile
from pathlib import Path

from tests.bench import in_gimp, preview
from tests.bench.apply import own, seconds, tiled_photo
from tests.bench.in_gimp import report

STROKE = dict(points=[[0.1, 0.8], [0.5, 0.7], [0.9, 0.85]], size=0.1)
MASKS = [dict(exposure=-0.5, highlights=-0.5, parts=[dict(kind="linear")]),
         dict(exposure=0.5, shadows=0.5, parts=[dict(kind="radial")]),
         dict(exposure=-0.5, detail=1.5, parts=[dict(kind="lightness")]),
         dict(exposure=0.5, saturation=1.5, parts=[dict(kind="color")]),
         dict(exposure=-0.5, warmth=0.5, parts=[dict(kind="brush", strokes=[STROKE])])]


def measure(path):
    """Runs inside GIMP."""
    from tests.plugin.gegl.cases import masks
    from tests.plugin.gimp import stored
    from tests.plugin.gimp.images import Gimp, call, fresh_effects, new_image

    plain, _ = new_image(tiled_photo(), Gimp.Precision.U8_NON_LINEAR, alpha=False)
    edited = plain.duplicate()
    (layer,) = edited.get_layers()
    call("local", edited, layer, masks=masks(*MASKS), dither=True, output="layer-effect")
    stored.save(edited, path)
    kept = fresh_effects(layer)[0].get_config().get_property("masks")
    blur = own("gegl:gaussian-blur", std_dev_x=8.0, std_dev_y=8.0)
    render = own("edgewise:local", masks=kept, dither=True)
    rounds = [[seconds(each, plain, 1) for each in (blur, render)] for _ in range(3)]
    unit, taken = map(min, zip(*rounds))
    peak = in_gimp.with_peak(lambda layer: call("local", plain, layer, masks=kept),
                             plain.get_layers()[0])[1]
    report(f"The effect renders in {taken:.1f} s, or {taken / unit:.2f} Gaussian Blurs. It takes "
           f"{peak * 2**20 / 24e6:.0f} bytes a pixel, and its masks {len(kept) / 2**20:.1f} MiB")


def main():
    from tests.ui.dialogs.application import Gimp

    print(__doc__, flush=True)
    program = Path(os.environ["EDGEWISE_BUILD"], "tests/bench/bench-brush")
    subprocess.run([program, "local"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        in_gimp.run("local", f"{folder}/edited.xcf")
        with Gimp() as gimp:
            gimp.show_file(f"{folder}/edited.xcf")
            first, final = preview.median_opening(gimp, "local")[2:]
            print(f"Reopened: the first picture after {first:.2f} s, the final one {final:.2f} s")


if __name__ == "__main__":
    main()
