/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The button after which a click on something gray sets Warmth and Tint. */
#pragma once

#include "core/tools/tone/balance.h"
#include "ui/dialog/dialog.h"

typedef struct
{
  EwDialog *dialog;
  GtkWidget *button;
  GtkLabel *hint;
  gboolean is_waiting; /* from a click until the tool has read that place */
  EwGrayPlace place;
} EwGrayPicker;

/* Adds it to the dialog's form. It must last as long as the dialog. */
void ew_gray_picker_add (EwGrayPicker *picker, EwDialog *dialog);

/* To be given each of the tool's readings. */
void ew_gray_picker_take (EwGrayPicker *picker, const EwGrayReading *gray);
