# SPDX-License-Identifier: LGPL-3.0-or-later
"""Photos with effects as users save them, and what the canvas showed. For use inside GIMP."""

import json

import numpy as np
from gi.repository import Gio

from tests.plugin.gegl.arrays import scene
from tests.plugin.gegl.cases import masks
from tests.plugin.gimp.images import Gimp, call, new_image, visible

# Canvases are kept as whole numbers, in steps of this.
STEP = 2.0 ** -14

BYTES, WORDS, FLOATS = "U8_NON_LINEAR", "U16_NON_LINEAR", "FLOAT_LINEAR"
LIFT = dict(shadows=2.0, highlights=-1.0)
# Each has a precision and its effects, from the first applied to the last.
CASES = {
    "smooth-default": (BYTES, [("smooth", {})]),
    "smooth-skin": (BYTES, [("smooth", dict(radius=3.0, threshold=7.0, lightness_amount=0.7))]),
    "smooth-cartoon": (WORDS, [("smooth", dict(radius=3.0, threshold=4.0, iterations=5))]),
    "smooth-lightness": (FLOATS, [("smooth", dict(radius=16.0, edges="lightness"))]),
    "smooth-gray": (BYTES, [("smooth", dict(radius=2.0, threshold=12.0))]),
    "tone-lift": (BYTES, [("tone", dict(LIFT, keep_white=False))]),
    "tone-clarity": (WORDS, [("tone", dict(exposure=0.5, contrast=0.8, detail=2.0,
                                           saturation=1.2))]),
    "tone-zones": (FLOATS, [("tone", dict(zone_2=0.6, zone_4=-0.4, radius=8.0))]),
    "tone-selection": (BYTES, [("tone", dict(shadows=1.0, detail=1.5))]),
    "tone-on-smooth": (WORDS, [("smooth", dict(radius=4.0)), ("tone", LIFT)]),
    "smooth-dialog": (BYTES, [("smooth", dict(radius=5.0, antialias=True, dither=True))]),
    "tone-dialog": (BYTES, [("tone", dict(shadows=1.5, exposure=0.7, texture=1.0, roll_off=True,
                                          dither=True))]),
    "tone-highlights": (BYTES, [("tone", dict(highlights=-1.0, texture=1.0, roll_off=True))]),
    "tone-durand": (FLOATS, [("tone", dict(tone_map="durand", texture=1.0, shadows=0.5))]),
    "tone-reinhard": (FLOATS, [("tone", dict(tone_map="reinhard"))]),
    "denoise-dialog": (BYTES, [("denoise", dict(specks=1.0, dither=True))]),
    "denoise-gentle": (WORDS, [("denoise", dict(strength=0.5, color_strength=1.5))]),
    "skin-default": (BYTES, [("skin", {})]),
    "skin-marks": (BYTES, [("skin", dict(size=5.0, pores=0.5, skin_1_x=0.1, skin_1_y=0.5,
                                         other_1_x=0.5, other_1_y=0.6))]),
    "skin-selection": (WORDS, [("skin", dict(amount=1.0))]),
    "sharpen-size": (BYTES, [("sharpen", dict(size=1.2, amount=1.5))]),
    "local-parts": (WORDS, [("local", dict(masks=masks(
        dict(exposure=-1, warmth=0.3, parts=[
            dict(kind="sky", strokes=[dict(points=[[0.2, 0.1], [0.6, 0.15]], spread="fill")]),
            dict(kind="linear", combine="intersect")]),
        dict(shadows=1, detail=1.5, hue=20, parts=[
            {"kind": "radial", "angle": 20, "radius": [0.4, 0.2], "follow-edges": True},
            dict(kind="color", at=[0.1, 0.8], combine="subtract")]),
        dict(smooth=0.8, sharpen=0.8, saturation=1.3, parts=[
            dict(kind="lightness", invert=True), dict(kind="radial")]))))]),
    "local-large": (BYTES, [("local", dict(masks=masks(
        dict(exposure=-1.5, parts=[dict(kind="lightness", low=55, falloff=3)]))))]),
}


def effects_of(layer):
    """Each effect's operation and settings, from the first applied to the last."""
    def settings(config):
        return {spec.name: config.get_property(spec.name) for spec in config.list_properties()}

    return [[effect.get_operation_name(), settings(effect.get_config())]
            for effect in reversed(layer.get_filters())]


def save(image, path):
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(str(path)))


def load(path):
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path)))


def photo_for(name, seed):
    pixels = scene(*((96, 80) if name.startswith("denoise") else (72, 56)), seed)
    if name.startswith("tone"):
        pixels[..., :3] *= np.linspace(0.2, 1.1, 72)[:, None]
    if name.startswith("skin"):
        y, x = np.mgrid[:56, :72][..., None]
        blotches = 0.02 * np.sin(x / 2) * np.sin(y / 2.5) * [0.3, 1, 0.8]
        face = np.hypot(x - 36, y - 28) < 22
        pixels[..., :3] = np.where(face, [0.8, 0.6, 0.5], [0.4, 0.55, 0.5]) + blotches
    return pixels


def record(folder):
    canvases, effects = {}, {}
    for seed, (name, (precision, steps)) in enumerate(CASES.items()):
        image, layer = new_image(photo_for(name, seed), getattr(Gimp.Precision, precision),
                                 gray="gray" in name)
        if "selection" in name:
            image.select_ellipse(Gimp.ChannelOps.REPLACE, 8, 6, 50, 40)
        for tool, settings in steps:
            call(tool, image, layer, output="layer-effect", **settings)
        # Its masks are then smaller than the layer, as on any real photo.
        if "large" in name:
            image.scale(2 * image.get_width(), 2 * image.get_height())
        path = folder / f"{name}.xcf"
        save(image, path)
        image = load(path)
        canvases[name] = np.round(visible(image) / STEP).astype(np.int16)
        effects[name] = effects_of(image.get_layers()[0])
    np.savez_compressed(folder / "canvases.npz", **canvases)
    lines = ",\n".join(f"{json.dumps(name)}: {json.dumps(each)}" for name, each in effects.items())
    (folder / "effects.json").write_text(f"{{\n{lines}\n}}\n")
