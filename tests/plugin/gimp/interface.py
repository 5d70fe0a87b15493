# SPDX-License-Identifier: LGPL-3.0-or-later
"""The public interface, as GIMP and GEGL report it. For use inside GIMP."""

from dataclasses import dataclass

from gi.repository import GObject

from tests.plugin.gegl.arrays import Gegl, operations
from tests.plugin.gimp.images import PREFIX, Gimp, all_procedures, procedure

TYPES = {"gdouble": "number", "gint": "integer", "gboolean": "boolean", "gchararray": "choice",
         "GimpDrawable": "layer", "GFile": "file"}
# For the plug-in alone.
PRIVATE = ("made-for", "wiring", "ticket", "hint")


@dataclass
class Argument:
    name: str
    type: str
    label: str
    blurb: str
    default: object = None
    limits: tuple = ()
    choices: tuple = ()

    @property
    def default_text(self):
        if self.type == "text":
            return "empty"
        return f"{self.default:g}" if self.limits else str(self.default).lower()


def _describe(spec, node=None):
    """An operation's default is what a new `node` has. GIMP's dialog has the declared one."""
    kind = "choice" if spec.value_type.is_a(GObject.TYPE_ENUM) else TYPES[spec.value_type.name]
    if spec.value_type == GObject.TYPE_STRING and not spec.get_default_value():
        kind = "text"
    argument = Argument(spec.name, kind, spec.nick.replace("_", ""), spec.blurb)
    if kind not in ("layer", "file"):
        argument.default = node.get_property(spec.name) if node else spec.get_default_value()
    if kind in ("number", "integer"):
        argument.limits = spec.minimum, spec.maximum
    elif kind == "choice" and spec.value_type == GObject.TYPE_STRING:
        argument.choices = tuple(Gimp.param_spec_choice_get_choice(spec).list_nicks())
    elif kind == "choice":
        values = type(argument.default).__enum_values__
        argument.choices = tuple(values[number].value_nick for number in sorted(values))
        argument.default = argument.default.value_nick
    return argument


def _leading(name):
    """How many arguments the run mode, the image and the drawables are."""
    return 3 if procedure(name).find_argument("drawables") else 1


def arguments(name):
    """The further ones of plug-in-edgewise-NAME."""
    return [_describe(spec) for spec in procedure(name).get_arguments()[_leading(name):]]


def properties(name):
    graph = Gegl.Node()
    node = graph.create_child(f"edgewise:{name}")
    return [_describe(spec, node) for spec in Gegl.Operation.list_properties(f"edgewise:{name}")
            if spec.name not in PRIVATE]


def _promises(owner, members, in_order, first=0):
    for place, member in enumerate(members, first):
        position = f" position {place}" if in_order else ""
        yield f"{owner} {member.name}{position} {member.type} default {member.default_text}"
        # An XCF file holds an operation's choice as its number.
        for number, choice in enumerate(member.choices):
            yield f"{owner} {member.name} choice {choice}{'' if in_order else f' number {number}'}"


def promises():
    """One line for each fact that users' scripts and files rely on."""
    for name in all_procedures():
        yield from _promises(PREFIX + name, arguments(name), in_order=True,
                             first=_leading(name) + 1)
    for name in operations():
        operation = f"edgewise:{name}"
        yield f"{operation} op-version {Gegl.Operation.get_op_version(operation)}"
        yield from _promises(operation, properties(name), in_order=False)
