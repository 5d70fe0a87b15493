# SPDX-License-Identifier: LGPL-3.0-or-later
"""Other programs' widgets, through the accessibility bus.

This speaks AT-SPI's protocol itself: libatspi answers from a cache that lags behind, and can
deadlock while it fills that with GIMP's thousands of widgets.
"""

import functools
from enum import IntEnum

from gi.repository import Gio, GLib

from tests.ui.dialogs.desktop import PATIENCE

PREFIX = "org.a11y.atspi."
TIMEOUT = 1000 * PATIENCE  # milliseconds


class State(IntEnum):
    ACTIVE = 1
    CHECKED = 4
    FOCUSABLE = 11
    FOCUSED = 12
    SENSITIVE = 24
    SHOWING = 25


def call(bus, program, path, interface, method, signature="", *arguments):
    packed = GLib.Variant(f"({signature})", arguments)
    reply = bus.call_sync(program, path, interface, method, packed, None, 0, TIMEOUT).unpack()
    return reply[0] if reply else None


@functools.cache
def bus():
    address = call(Gio.bus_get_sync(Gio.BusType.SESSION), "org.a11y.Bus", "/org/a11y/bus",
                   "org.a11y.Bus", "GetAddress")
    flags = (Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT
             | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION)
    return Gio.DBusConnection.new_for_address_sync(address, flags)


class Node:
    """A widget. Every answer is fresh; GLib.Error means that it, or its program, is gone."""

    def __init__(self, program, path):
        self.program, self.path = program, path

    def _call(self, interface, *request):
        return call(bus(), self.program, self.path, PREFIX + interface, *request)

    def _property(self, *request):
        return call(bus(), self.program, self.path, "org.freedesktop.DBus.Properties", *request)

    def _get(self, interface, name):
        return self._property("Get", "ss", PREFIX + interface, name)

    def id(self):
        return self._get("Accessible", "AccessibleId")

    def name(self):
        return self._get("Accessible", "Name")

    def description(self):
        return self._get("Accessible", "Description")

    def role(self):
        return self._call("Accessible", "GetRoleName")

    def has(self, state):
        return bool(self._call("Accessible", "GetState")[0] >> state & 1)

    def box(self):
        return self._call("Component", "GetExtents", "u", 0)

    def value(self):
        return self._get("Value", "CurrentValue")

    def text(self):
        return self._call("Text", "GetText", "ii", 0, -1)

    def set_value(self, value):
        self._property("Set", "ssv", PREFIX + "Value", "CurrentValue", GLib.Variant("d", value))

    def activate(self):
        assert self._call("Action", "DoAction", "i", 0)

    def selected_child(self):
        program, path = self._call("Selection", "GetSelectedChild", "i", 0)
        return None if path.endswith("/null") else Node(program, path)

    def process(self):
        return call(bus(), "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus",
                    "GetConnectionUnixProcessID", "s", self.program)

    def children(self):
        return [Node(program, path) for program, path in self._call("Accessible", "GetChildren")
                if not path.endswith("/null")]

    def descendants(self):
        """Breadth first, so that what is near the top is found without asking for the rest."""
        queue = [self]
        for parent in queue:
            for child in parent.children():
                yield child
                queue.append(child)


# Processes that wait for another to end, and answer nothing meanwhile.
waiting: set[int] = set()


def find_window(wanted):
    """The first window of any program for which `wanted(window)` holds, or None."""
    for program in Node(PREFIX + "Registry", "/org/a11y/atspi/accessible/root").children():
        try:
            if waiting and program.process() in waiting:
                continue
            for window in filter(wanted, program.children()):
                return window
        except GLib.Error:
            continue  # It is starting or quitting.
    return None
