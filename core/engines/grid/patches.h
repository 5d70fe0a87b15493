/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From cells to patches to pixels. */
#pragma once

#include "core/engines/grid/cells.h"

/* The cells that ew_patches_render() needs for `rect`, and the pixels: whole units. */
EwRect ew_patches_cells (const EwCells *cells, EwRect rect);
EwRect ew_patches_pixels (const EwCells *cells, EwRect rect);

/* Fills `out` as the filter's field does. */
EwError ew_patches_render (const EwCells *cells, const EwPlanes *out, EwScratch *scratch);
