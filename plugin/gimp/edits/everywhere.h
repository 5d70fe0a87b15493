/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Giving an edit to the selected layers of every open image. One that cannot take it does not keep
 * the others from it. */
#pragma once

#include "plugin/gimp/edits/edit.h"

/* The photos of `drawables`, which end with NULL, but for `source`; then NULL. For g_free(). */
GimpDrawable **ew_photos_but (GimpDrawable **drawables, const GimpDrawable *source);

/* `source`, which may be NULL, is left alone. With a `title` there is a window, which tells of
 * failures in place of `error`. */
gboolean ew_edit_paste_everywhere (const EwEdit *edit, const GimpDrawable *source,
                                   const char *title, GError **error);
