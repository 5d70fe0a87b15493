/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The histogram of each cell, counted when first needed and kept from one render to the next. */
#pragma once

#include "core/tools/tone/base/histograms.h"

/* Borrows `picture`. */
EwBaseCells ew_base_cells_new (EwField *picture, const EwBaseLayout *layout);
void ew_base_cells_clear (EwBaseCells *cells);

/* Those of `wanted` that lie in the extent can then be looked up until the job's round changes. */
EwError ew_base_cells_fill (EwBaseCells *cells, EwRect wanted, EwJob *job);
