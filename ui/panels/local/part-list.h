/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The parts of the chosen mask, and the menus that add more. */
#pragma once

#include "ui/panels/local/editor.h"
#include "ui/panels/local/list.h"
#include "ui/widgets/form.h"

/* All is private. */
typedef struct
{
  EwEditor *editor;
  EwList list;
  GtkWidget *actions, *remove;
} EwPartList;

/* `self` lasts as long as the dialog. */
void ew_part_list_build (EwPartList *self, EwEditor *editor, EwForm *form);
void ew_part_list_refresh (EwPartList *self);
