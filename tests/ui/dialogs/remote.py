# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs inside GIMP, and does there what the test sends."""

import ast
import traceback
from multiprocessing.connection import Client


def evaluate(code, names):
    """Runs `code`, and returns the value of its last line if that is an expression."""
    tree = ast.parse(code)
    last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<test>", "exec"), names)
    return last and eval(compile(ast.Expression(last.value), "<test>", "eval"), names)


def serve(address):
    names = {}
    exec("import numpy as np\nfrom tests.plugin.gimp.images import *\n"
         "from gi.repository import Gegl, Gio", names)
    with Client(address, "AF_UNIX") as test:
        while True:
            code, values = test.recv()
            names.update(values)
            try:
                test.send((None, evaluate(code, names)))
            except Exception:
                test.send((traceback.format_exc(), None))
