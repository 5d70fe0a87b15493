# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs inside GIMP: finds the parts that $EXPECT names, and smooths a noisy step with each."""

import os
import random
import statistics

import gi

gi.require_version("Gegl", "0.4")
gi.require_version("Gimp", "3.0")
from gi.repository import Gegl, Gimp

SIZE = 64
AREA = Gegl.Rectangle.new(0, 0, SIZE, SIZE)
DARK, LIGHT, NOISE = 60, 190, 4


def noisy_step():
    image = Gimp.Image.new(SIZE, SIZE, Gimp.ImageBaseType.RGB)
    layer = Gimp.Layer.new(image, "Step", SIZE, SIZE, Gimp.ImageType.RGB_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    noise = random.Random(1)
    buffer = layer.get_buffer()
    buffer.set(AREA, "Y' u8", bytes(round(noise.gauss(DARK if x < SIZE // 2 else LIGHT, NOISE))
                                    for _ in range(SIZE) for x in range(SIZE)))
    buffer.flush()
    return image, layer


def check_smooths(procedure, output, effects):
    image, layer = noisy_step()
    config = procedure.create_config()
    config.set_property("run-mode", Gimp.RunMode.NONINTERACTIVE)
    config.set_property("image", image)
    config.set_core_object_array("drawables", [layer])
    config.set_property("radius", 6.5)
    config.set_property("threshold", 10.0)
    config.set_property("output", output)
    status = procedure.run(config).index(0)
    assert status == Gimp.PDBStatusType.SUCCESS, Gimp.get_pdb().get_last_error()
    assert len(layer.get_filters()) == effects

    pixels = image.flatten().get_buffer().get(AREA, 1.0, "Y' u8", Gegl.AbyssPolicy.NONE)
    # The two columns that touch the edge: the noise is gone, and neither leaks into the other.
    for x, level in ((SIZE // 2 - 1, DARK), (SIZE // 2, LIGHT)):
        column = pixels[x::SIZE]
        assert abs(statistics.mean(column) - level) < 1.5, (output, statistics.mean(column))
        assert statistics.pstdev(column) < NOISE / 3, (output, statistics.pstdev(column))


Gegl.init(None)
expected = os.environ["EXPECT"]
smooth = Gimp.get_pdb().lookup_procedure("plug-in-edgewise-smooth")
assert (smooth is not None) == (expected != "nothing")
assert Gegl.has_operation("edgewise:smooth") == (expected == "both")
if expected != "nothing":
    check_smooths(smooth, "replace", effects=0)
if expected == "both":
    check_smooths(smooth, "layer-effect", effects=1)
