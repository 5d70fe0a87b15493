/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Giving layers an edit. It takes the place of their effects of the same tools, and leaves the
 * others. It is for all of a layer, whatever is selected. */
#pragma once

#include "plugin/gimp/edits/edit.h"
#include "plugin/gimp/edits/notices.h"

typedef struct
{
  const EwEdit *edit;
  EwNotices *notices; /* is told where the tools do less than usual */
  const char *photo;  /* what it is called there; NULL for ew_photo_name() */
  /* The effects are merged, and find faces and the like themselves. Otherwise what is found is
   * stored in them, as their dialogs would store it. */
  gboolean merges;
} EwPaste;

/* The name of its file, or GIMP's name for it. For g_free(). */
char *ew_photo_name (GimpImage *image);

/* To all of `layers`, which are of one image and end with NULL, in one undo step; or to none. */
gboolean ew_edit_paste (const EwPaste *paste, GimpDrawable **layers, GError **error);
