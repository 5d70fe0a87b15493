/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The buttons that make masks, and the list of them. */
#pragma once

#include "ui/dialog/dialog.h"
#include "ui/panels/local/editor.h"
#include "ui/panels/local/list.h"

typedef struct
{
  int hovered; /* the mask that the pointer asks to see, or -1 */

  /* Private. */
  EwDialog *dialog;
  EwEditor *editor;
  EwList list;
  GtkWidget *actions, *up, *down;
  int clicked; /* the row that the pointer has not left since a click on it, or -1 */
} EwMaskList;

/* `self` lasts as long as the dialog. */
void ew_mask_list_build (EwMaskList *self, EwDialog *dialog, EwEditor *editor, EwForm *form);
void ew_mask_list_refresh (EwMaskList *self);
