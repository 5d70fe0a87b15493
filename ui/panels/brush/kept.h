/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes that were kept with the layer. */
#pragma once

#include "ui/dialog/dialog.h"
#include "ui/painter/history.h"

/* Adds a button that brings them back; or if they cannot be read, says so and offers to replace
 * them. */
void ew_kept_strokes_offer (EwDialog *dialog, EwHistory *history);
