# SPDX-License-Identifier: LGPL-3.0-or-later
"""Each tool on a 240 MP 8-bit layer in real GIMP: its time, and the most memory its process takes.

Usage: large.py [TOOL…]
"""

import shlex
import sys
import time

from tests.bench import in_gimp
from tests.bench.in_gimp import MARK, report

WIDTH, HEIGHT = 20000, 12000
BLOCK = 1024

# GIMP starts the plug-in through this.
REPORT_MEMORY = (
    "import os, sys; child = os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]); "
    f"print('{MARK}the plug-in took up to', os.wait4(child, 0)[2].ru_maxrss >> 10, 'MB')")


def repeated(image, pixels):
    """A layer full of `pixels`, whose copies share their tiles."""
    from tests.plugin.gegl.arrays import Gegl
    from tests.plugin.gimp.images import add_layer

    layer = add_layer(image, pixels, alpha=pixels[..., 3].min() < 1)
    block = layer.get_buffer().dup()
    layer.resize(WIDTH, HEIGHT, 0, 0)
    buffer = layer.get_buffer()
    for y in range(0, HEIGHT, BLOCK):
        for x in range(0, WIDTH, BLOCK):
            block.copy(block.get_extent(), Gegl.AbyssPolicy.NONE, buffer,
                       Gegl.Rectangle.new(x, y, BLOCK, BLOCK))
    buffer.flush()
    return layer


def measure(names):
    """Runs inside GIMP."""
    from tests.plugin.gegl import cases
    from tests.plugin.gegl.arrays import Gegl, scene
    from tests.plugin.gimp.images import Gimp, call
    from tests.plugin.gimp.setups import aux_argument, tools_with

    def corner(layer):
        box = Gegl.Rectangle.new(WIDTH - 600, HEIGHT - 600, 600, 600)
        return layer.get_buffer().get(box, 1, "R'G'B' u8", Gegl.AbyssPolicy.NONE)

    for name in names or tools_with("replace"):
        image = Gimp.Image.new(WIDTH, HEIGHT, Gimp.ImageBaseType.RGB)
        layer, arguments = repeated(image, scene(BLOCK, BLOCK)), cases.settings(name)
        if aux_argument(name):
            arguments[aux_argument(name)] = repeated(image, cases.aux(name, BLOCK, BLOCK))
        before, start = corner(layer), time.perf_counter()
        call(name, image, layer, **arguments)
        report(f"{name}: {time.perf_counter() - start:.0f} s")
        assert corner(layer) != before
        image.delete()


def main(names):
    print(__doc__.splitlines()[0])
    in_gimp.run("large", names, GIMP_PLUGIN_DEBUG_WRAP="edgewise,run",
                GIMP_PLUGIN_DEBUG_WRAPPER=shlex.join([sys.executable, "-c", REPORT_MEMORY]))


if __name__ == "__main__":
    main(sys.argv[1:])
