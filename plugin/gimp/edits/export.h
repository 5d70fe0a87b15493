/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One photo's way from a file, through an edit, to another file. */
#pragma once

#include "plugin/gimp/edits/paste.h"

/* Whether a file of this name is worth trying. */
gboolean ew_name_is_of_a_photo (const char *name);

/* The format goes by the name of `to`, and decides whether the effects are merged. `quality` is
 * from 1 to 100, for those that lose detail. After an error `to` may hold a part of the picture. */
gboolean ew_edit_export (const EwPaste *paste, GFile *from, GFile *to, int quality, GError **error);
