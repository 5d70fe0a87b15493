/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes that Brush keeps with a layer. */
#pragma once

#include <libgimp/gimp.h>

#include "core/masks/strokes/strokes.h"

/* For free(). Without an error, NULL means none. For `sure` see ew_strokes_read(). */
EwError ew_kept_strokes_read (GimpDrawable *photo, EwStrokes **strokes, bool *sure);

/* As part of the undo step that is open. */
EwError ew_kept_strokes_write (GimpDrawable *photo, const EwStrokes *strokes);
