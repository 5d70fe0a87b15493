/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An edit as JSON: in a file, or kept by GIMP between Copy Edit and Paste Edit. This is stored user
 * data, and every later release must read it. docs/scripting.md describes it. */
#pragma once

#include "plugin/gimp/edits/edit.h"

#define EW_EDIT_EXTENSION ".edgewise"

/* A file that is there already is replaced, and stays as it was after an error. */
gboolean ew_edit_save (const EwEdit *edit, GFile *file, GError **error);
EwEdit *ew_edit_load (GFile *file, GError **error);

/* It lasts until GIMP quits. `source` is the layer that it came from. */
gboolean ew_edit_copy (const EwEdit *edit, GimpDrawable *source, GError **error);

/* Whether an edit has been copied since the last call of the second. */
gboolean ew_edit_copy_is_fresh (void);
void ew_edit_copy_age (void);

/* What of it was pasted last; see ticks.h. The first is for g_free(), and may be NULL. */
char *ew_edit_copy_get_ticks (void);
void ew_edit_copy_set_ticks (const char *ticks);

/* `source` may be NULL, and is set to NULL if that layer is gone. */
EwEdit *ew_edit_get_copied (GimpDrawable **source, GError **error);

/* Where the dialogs keep saved edits. It is made if it is missing. */
GFile *ew_edit_folder (void);
