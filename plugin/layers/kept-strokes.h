/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes that Brush keeps with a layer, and those that an effect keeps as text. */
#pragma once

#include <libgimp/gimp.h>

#include "core/masks/strokes/strokes.h"
#include "core/tools/tool.h"

/* For free(). Without an error, NULL means none. For `sure` see ew_strokes_read(). */
EwError ew_kept_strokes_read (GimpDrawable *photo, EwStrokes **strokes, bool *sure);

/* As part of the undo step that is open. */
EwError ew_kept_strokes_write (GimpDrawable *photo, const EwStrokes *strokes);

/* ew_stored_read() and ew_stored_write(), for `photo` as it is now. */
EwError ew_kept_text_read (GimpDrawable *photo, const EwTool *tool, const char *text,
                           GBytes **attachment);
EwError ew_kept_text_write (GimpDrawable *photo, const EwTool *tool, GBytes *attachment,
                            char **text);
