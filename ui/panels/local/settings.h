/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The sliders of the chosen mask and of its chosen part. */
#pragma once

#include "ui/dialog/dialog.h"
#include "ui/panels/local/editor.h"

/* All is private. */
typedef struct
{
  EwDialog *dialog;
  EwEditor *editor;
  EwForm *part_form;
  GtkLabel *hint;
  GtkWidget *find_again;
  gboolean is_showing;
} EwSettings;

/* The adjustments go into the dialog's own form. `self` lasts until it is cleared. */
void ew_settings_build (EwSettings *self, EwDialog *dialog, EwEditor *editor, EwForm *part_form);
void ew_settings_clear (EwSettings *self);

/* The adjustments are grayed unless the output `adjusts`. */
void ew_settings_refresh (EwSettings *self, gboolean adjusts);
