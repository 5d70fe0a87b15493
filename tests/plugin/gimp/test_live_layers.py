# SPDX-License-Identifier: LGPL-3.0-or-later
"""A result on a text, link or vector layer is not drawn over from the layer's source."""

import pytest
from gi.repository import Gio

from tests.plugin.gegl.arrays import difference
from tests.plugin.gimp.images import Gimp, call, new_image, visible
from tests.plugin.gimp.live_layers import KINDS, is_live
from tests.plugin.gimp.setups import PHOTO

MODE = Gimp.RunMode.NONINTERACTIVE


def reopened(image, folder):
    file = Gio.File.new_for_path(str(folder / "saved.xcf"))
    assert Gimp.file_save(MODE, image, file, None)
    return Gimp.file_load(MODE, file)


@pytest.mark.parametrize("make", KINDS)
@pytest.mark.parametrize("name, output", [("tone", "replace"), ("tone", "new-layer"),
                                          ("tone", "layer-effect"), ("refine", "new-layer")])
def test_the_result_shows_and_lasts(make, name, output, tmp_path, messages):
    image, _ = new_image(PHOTO)
    layer = make(image, tmp_path)
    before = visible(image)
    if name == "refine":
        image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 40, 70)
    call(name, image, layer, output=output, **({"exposure": -2.0} if name == "tone" else {}))
    after = visible(image)
    assert difference(after, before) > 0.2
    assert is_live(layer) == (output != "replace")
    assert "CRITICAL" not in messages()
    assert difference(visible(reopened(image, tmp_path)), after) < 1e-3
