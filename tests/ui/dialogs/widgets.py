# SPDX-License-Identifier: LGPL-3.0-or-later
"""An Edgewise dialog, as a screen reader and the eye find it.

Widgets are named by their accessible ids, which are the same in every language: an argument's name
for its control, `NAME:CHOICE` for a choice's button, `look:N` from 0, and `preview`, `advanced`,
`split`, `original`, `zoom`, `zoom-fit`, `zoom-100`, `zoom-in`, `zoom-out`, `notice`, `output-hint`,
`ok` and `cancel`. A widget without an id is found by its accessible name.
"""

import time

import numpy as np

from tests.ui.dialogs.accessible import State
from tests.ui.dialogs.desktop import wait_for


class Dialog:
    def __init__(self, gimp, window):
        self.gimp, self.desktop, self.window = gimp, gimp.desktop, window
        self.process = window.process()
        self.widgets = {}

    def __getitem__(self, name):
        if name not in self.widgets:
            self._look_around()
        # Tone's other page is there for a screen reader only while it is open.
        other = self.widgets.get("Color")
        if name not in self.widgets and other and not other.has(State.CHECKED):
            other.activate()
            wait_for(lambda: "warmth" in self._look_around(), "the other page")
            self.widgets["Light"].activate()
        assert name in self.widgets, f"the dialog has no {name}"
        return self.widgets[name]

    def _look_around(self):
        for node in self.window.descendants():
            self.widgets.setdefault(node.id() or node.name().removesuffix(" ●"), node)
        return self.widgets

    def box(self, name=None):
        """x, y, width and height on the screen: of a widget, or of the whole dialog."""
        return tuple(self.gimp.density * n for n in (self[name] if name else self.window).box())

    def point(self, name, across=0.5, down=0.5):
        x, y, width, height = self.box(name)
        return round(x + across * width), round(y + down * height)

    def is_sensitive(self, name):
        return self[name].has(State.SENSITIVE)

    def is_pressed(self, name):
        return self[name].has(State.CHECKED)

    def text(self, name):
        """What a label says; "" while it is hidden."""
        return self[name].name() if self[name].has(State.SHOWING) else ""

    def value(self, name):
        return self[name].value()

    def set(self, **values):
        """Sets sliders and check boxes, spelt with underscores, and waits for the preview."""
        for name, value in values.items():
            name = name.replace("_", "-")
            if not isinstance(value, bool):
                self[name].set_value(value)
            elif value != self.is_pressed(name):
                self[name].activate()
        self.settle()

    def click(self, name):
        """Presses a button, a check box or the expander, and waits for the preview."""
        assert self.is_sensitive(name), f"{name} is grayed"
        self[name].activate()
        self.settle()

    def _entries(self, name):
        return self[name].children()[0].children()

    def choices(self, name):
        """A drop-down's entries in order: each one's text, and whether it can be chosen."""
        return [(entry.name(), entry.has(State.SENSITIVE)) for entry in self._entries(name)]

    def chosen(self, name):
        entry = self[name].selected_child()
        return entry and entry.name()

    def choose(self, name, text):
        """Opens a drop-down and clicks the entry that says `text`."""
        self.desktop.click(*self.point(name))
        entry = wait_for(lambda: next((entry for entry in self._entries(name)
                                       if entry.name() == text and entry.has(State.SHOWING)), None),
                         f"the entry {text}")
        assert entry.has(State.SENSITIVE), f"{text} is grayed"
        entry.activate()
        wait_for(lambda: self.chosen(name) == text and not entry.has(State.SHOWING),
                 f"the choice of {text}")
        self.settle()

    def settle(self):
        """Waits until the preview is final for all that the dialog has received, and is drawn."""
        last = None
        while True:
            wait_for(lambda: not self.is_sensitive("busy"), "the preview")
            time.sleep(0.08)
            now = self.preview()
            if np.array_equal(now, last) and not self.is_sensitive("busy"):
                return now
            last = now

    def preview(self):
        """The canvas as it is on the screen now: height x width x RGB bytes."""
        return self.desktop.screenshot(self.box("preview"))

    def layer_box(self, width, height):
        """Where a layer of this size is on the screen at 100%, if it fits the canvas."""
        x, y, room_x, room_y = self.box("preview")
        assert width <= room_x and height <= room_y
        return x + (room_x - width + 1) // 2, y + (room_y - height + 1) // 2, width, height

    def pixels(self, width, height):
        """Zooms to 100% and gives the final preview of a layer of this size."""
        self.click("zoom-100")
        return self.desktop.screenshot(self.layer_box(width, height))

    def screenshot(self):
        return self.desktop.screenshot(self.box())

    def wait_until_closed(self):
        """Returns once the plug-in has done its work and quit."""
        wait_for(lambda: not self.gimp.is_running(self.process), "the plug-in to end")

    def ok(self):
        assert self.is_sensitive("ok"), f"OK is grayed: {self.text('notice')}"
        self.desktop.click(*self.point("ok"))
        self.wait_until_closed()

    def cancel(self):
        self.desktop.click(*self.point("cancel"))
        self.wait_until_closed()
