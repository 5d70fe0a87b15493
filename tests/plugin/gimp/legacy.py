# SPDX-License-Identifier: LGPL-3.0-or-later
"""What earlier builds have left in users' hands, kept in released/. For use inside GIMP.

Recording only adds what is missing there: nothing in that folder is ever rewritten.
"""

import ctypes
import json
from pathlib import Path

from gi.repository import Gio

from tests.plugin.gegl import cases
from tests.plugin.gegl.arrays import scene
from tests.plugin.gimp.images import PREFIX, Gimp, new_image, procedure, procedures
from tests.plugin.gimp.interface import arguments, promises, properties
from tests.plugin.gimp.setups import tools_with

FOLDER = Path(__file__).with_name("released")
NAMES = FOLDER / "names.txt"
PIXELS = scene(32, 24)


def settings_file(name):
    """The name that GIMP gives a procedure's last values; a saved preset has the same form."""
    return f"GimpProcedureConfigRun-{PREFIX}{name}.last"


def unusual(members):
    """For each setting, a value that is not its default."""
    settings = {}
    for member in members:
        if member.choices:
            settings[member.name] = [name for name in member.choices if name != member.default][-1]
        elif member.type == "boolean":
            settings[member.name] = not member.default
        elif member.limits:
            step = 1 if member.type == "integer" else 0.125
            fits = member.default + step <= member.limits[1]
            settings[member.name] = member.default + (step if fits else -step)
    return settings


def _record_names():
    known = NAMES.read_text().splitlines() if NAMES.exists() else []
    NAMES.write_text("".join(f"{line}\n" for line in dict.fromkeys([*known, *promises()])))


def _record_effect(name, path):
    """The layer is named for the effect's settings."""
    settings = unusual(properties(name))
    if "masks" in cases.settings(name):
        settings.update(cases.settings(name))
    image, layer = new_image(PIXELS, name=json.dumps(settings))
    effect = Gimp.DrawableFilter.new(layer, f"edgewise:{name}", "")
    for key, value in settings.items():
        effect.get_config().set_property(key, value)
    layer.append_filter(effect)
    file = Gio.File.new_for_path(str(path))
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file, None)
    image.delete()


def _call_config(function, config, path, *texts):
    """GimpConfig's methods are not open to Python. A GObject's hash is its address."""
    file = Gio.File.new_for_path(str(path))
    method = getattr(ctypes.CDLL("libgimpconfig-3.0.so.0"), f"gimp_config_{function}")
    assert method(ctypes.c_void_p(hash(config)), ctypes.c_void_p(hash(file)), *texts, None, None)


def _record_preset(name, path):
    """The comment at its head has the settings again."""
    settings = unusual(arguments(name))
    config = procedure(name).create_config()
    for key, value in settings.items():
        config.set_property(key, value)
    _call_config("serialize_to_file", config, path, json.dumps(settings).encode(), b"end")


def load_preset(name, path):
    config = procedure(name).create_config()
    _call_config("deserialize_file", config, path)
    return config


def record():
    FOLDER.mkdir(exist_ok=True)
    _record_names()
    for names, suffix, write in ((tools_with("layer-effect"), "xcf", _record_effect),
                                 (procedures(), "preset", _record_preset)):
        for name in names:
            if not (path := FOLDER / f"{name}.{suffix}").exists():
                write(name, path)
