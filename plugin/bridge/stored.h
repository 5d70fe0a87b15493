/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool's attachment as the text of its `stored` property: strokes as the file of stroke-file.h in
 * Base64, masks as in masks/text.h. The errors may be translated already, and last for ever. */
#pragma once

#include <glib.h>

#include "core/align/likeness.h"
#include "core/tools/tool.h"

static inline bool
ew_stored_is_empty (const char *text)
{
  return !text || !*text;
}

/* Takes over `attachment`, which is from the core's own allocation. NULL for NULL. */
GBytes *ew_stored_wrap (EwStoredFormat format, void *attachment);

/* Sets `*attachment`, placed on `layer` as that is now; or to NULL, for an empty text or with an
 * error. */
EwError ew_stored_read (EwStoredFormat format, const char *text, const EwLikeness *layer,
                        GBytes **attachment);

/* The same for an effect that is given only the part `area` of a layer, and so cannot follow it. */
EwError ew_stored_read_part (EwStoredFormat format, const char *text, EwRect area,
                             GBytes **attachment);

/* Sets `*text`, for g_free(). `attachment` may be NULL. */
EwError ew_stored_write (EwStoredFormat format, GBytes *attachment, const EwLikeness *layer,
                         char **text);
