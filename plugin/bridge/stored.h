/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool's attachment as the text of its `stored` property: the file of stroke-file.h, in Base64.
 */
#pragma once

#include <glib.h>

#include "core/align/likeness.h"

static inline bool
ew_stored_is_empty (const char *text)
{
  return !text || !*text;
}

/* Sets `*attachment`, placed on `layer` as that is now; or to NULL, for an empty text or with an
 * error. */
EwError ew_stored_read (const char *text, const EwLikeness *layer, GBytes **attachment);

/* The same for an effect that is given only the part `area` of a layer, and so cannot follow it. */
EwError ew_stored_read_part (const char *text, EwRect area, GBytes **attachment);

/* Sets `*text`, for g_free(). `attachment` may be NULL. */
EwError ew_stored_write (GBytes *attachment, const EwLikeness *layer, char **text);
