/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What an operation can tell from the graph around it. */
#pragma once

#include <gegl-plugin.h>

#include "plugin/bridge/effect-notes.h"

/* The format that the pixels had before any operation upstream, which in GIMP is the layer's; or
 * NULL. */
const Babl *ew_neighbors_first_format (GeglOperation *operation);

/* Returns FALSE unless the graph is that of an effect in GIMP. */
gboolean ew_neighbors_wiring (GeglOperation *operation, EwWiring *wiring);
