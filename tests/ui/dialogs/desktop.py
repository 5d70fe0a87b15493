# SPDX-License-Identifier: LGPL-3.0-or-later
"""A screen of its own, with a window manager, a pointer and a keyboard."""

import atexit
import functools
import os
import signal
import struct
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

# Seconds. It only ends a wait for what will never come, however busy the machine is.
PATIENCE = int(os.environ.get("EDGEWISE_PATIENCE", 300))


def wait_for(condition, what):
    """Polls until `condition()` gives something true, and returns that."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.04)
    return result


def stop(process):
    """Ends a process that was started in a session of its own, with its children."""
    try:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait(5)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
    except ProcessLookupError:
        pass


@functools.cache
def private_bus():
    """Moves this process off any screen, and to a bus of its own on which widgets are found."""
    runtime = tempfile.TemporaryDirectory()
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "NO_AT_BRIDGE", "GDK_SCALE"):
        os.environ.pop(name, None)
    os.environ["XDG_RUNTIME_DIR"] = runtime.name
    bus = subprocess.Popen(["dbus-daemon", "--session", "--nofork", "--print-address"], text=True,
                           stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                           start_new_session=True)
    atexit.register(runtime.cleanup)
    atexit.register(stop, bus)
    os.environ["DBUS_SESSION_BUS_ADDRESS"] = bus.stdout.readline().strip()


class Desktop:
    """Positions are in the screen's pixels."""

    def __init__(self, folder, size):
        private_bus()
        self.framebuffer = Path(folder, "Xvfb_screen0")
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size[0]}x{size[1]}x24", "-dpi", "96",
             "-fbdir", folder, "-nolisten", "tcp", "-noreset", "-nocursor"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, start_new_session=True)
        self.processes = [server]
        number = server.stdout.readline().strip()
        assert number, "Xvfb did not start"
        self.environment = {**os.environ, "DISPLAY": f":{number}", "GDK_BACKEND": "x11"}
        self.start(["openbox"], **QUIET)

    def start(self, command, environment=None, **options):
        process = subprocess.Popen(command, env={**self.environment, **(environment or {})},
                                   stdin=subprocess.DEVNULL, start_new_session=True, **options)
        self.processes.append(process)
        return process

    def close(self):
        while self.processes:
            stop(self.processes.pop())

    def xdotool(self, *arguments):
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.environment, check=True,
                              text=True, stdout=subprocess.PIPE, timeout=PATIENCE).stdout.strip()

    def move(self, x, y):
        self.xdotool("mousemove", round(x), round(y))

    def press(self, button=1):
        self.xdotool("mousedown", button)

    def release(self, button=1):
        self.xdotool("mouseup", button)

    def click(self, x, y, button=1):
        """Buttons 4 and 5 are the wheel, up and down."""
        self.xdotool("mousemove", round(x), round(y), "click", button)

    def drag(self, points, button=1):
        self.move(*points[0])
        self.press(button)
        for point in points[1:]:
            self.move(*point)
        self.release(button)

    def key(self, *keys):
        """Each as xdotool spells it: "alt+z", "Escape"."""
        self.xdotool("key", *keys)

    def screenshot(self, box=None):
        """Height x width x RGB bytes of the screen, or of `box`: x, y, width, height."""
        data = np.memmap(self.framebuffer, mode="r")
        header = struct.unpack(">25I", data[:100])
        start, height, stride = header[0] + 12 * header[19], header[5], header[12]
        bgra = np.frombuffer(data, np.uint8, height * stride, start).reshape(height, -1, 4)
        x, y, width, height = box or (0, 0, header[4], height)
        return bgra[max(y, 0):y + height, max(x, 0):x + width, 2::-1].copy()
