# SPDX-License-Identifier: LGPL-3.0-or-later
"""An image on which any tool has something to do, for the tests that run over all of them."""

import pytest

from tests.plugin.gegl import cases
from tests.plugin.gegl.arrays import apply, operations, scene
from tests.plugin.gimp.images import (Gimp, Refused, add_layer, call, new_image, procedure,
                                      procedures, visible)

PHOTO = scene()


def outputs(name):
    spec = procedure(name).find_argument("output")
    return Gimp.param_spec_choice_get_choice(spec).list_nicks() if spec else []


def tools_with(output):
    """The filters that have this output, and an operation to compare with."""
    return [name for name in procedures()
            if name in operations() and {"replace", output} <= set(outputs(name))]


def aux_argument(name):
    """The name of the argument that takes the second layer, with underscores; or None."""
    return next((spec.name.replace("-", "_") for spec in procedure(name).get_arguments()
                 if spec.value_type == Gimp.Drawable.__gtype__), None)


def expected(name, pixels=PHOTO):
    """What the tool's GEGL operation makes of `pixels`."""
    aux = cases.aux(name, pixels.shape[1], pixels.shape[0])
    return apply(name, pixels, aux, **cases.settings(name))


def state_of(image):
    return image.is_dirty(), len(image.get_layers()), visible(image).tobytes()


def assert_refused(reason, image, action):
    image.clean_all()
    before = state_of(image)
    with pytest.raises(Refused, match=reason):
        action()
    assert state_of(image) == before


class Setup:
    """An image with a layer, and a hidden second layer if the tool takes one."""

    def __init__(self, name, pixels=PHOTO, **options):
        self.name = name
        self.image, self.layer = new_image(pixels, **options)
        self.settings = cases.settings(name)
        self.arguments = dict(self.settings)
        self.aux = None
        aux = cases.aux(name, pixels.shape[1], pixels.shape[0])
        if aux is not None:
            self.aux = add_layer(self.image, aux, "second", options.get("offset", (0, 0)))
            self.aux.set_visible(False)
            self.arguments[aux_argument(name)] = self.aux

    def call(self, output="replace", drawables=None, **arguments):
        call(self.name, self.image, drawables or self.layer, output=output,
             **{**self.arguments, **arguments})

    def layer_above(self):
        return self.image.get_layers()[self.image.get_item_position(self.layer) - 1]
