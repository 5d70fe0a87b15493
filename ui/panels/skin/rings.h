/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The rings over Even Skin's preview: around spots, and where an older effect has marks. */
#pragma once

#include "core/tools/skin/skin.h"
#include "ui/dialog/dialog.h"

void ew_rings_draw (cairo_t *cr, const EwDialog *dialog, const EwSkinReport *report);

/* Whether the place `x`, `y` of the layer is within a healed spot. */
gboolean ew_rings_contain (const EwDialog *dialog, const EwSkinReport *report, double x, double y);
