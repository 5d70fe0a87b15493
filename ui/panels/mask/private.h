/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the parts of the Brush panel share. */
#pragma once

#include "core/tools/mask/brush.h"
#include "ui/panel.h"

typedef struct
{
  /* The settings as the panel last saw them. */
  double brush[EW_BRUSH_N_PARAMS];
  double values[EW_MASK_N_PARAMS];

  EwStrokeLog log;
  GtkWidget *undo, *redo, *clear;

  /* The pointer, in widget coordinates. */
  gboolean hovering, swapped;
  double x, y;
  GdkRectangle outline; /* where it was last drawn */
} EwBrushPanel;

/* panel.c */

/* Sets one of ew_brush_params, kept within its range. */
void ew_brush_panel_set (EwDialog *dialog, int index, double value);

/* Adds a button to a row of them. */
void ew_brush_panel_pack (GtkWidget *row, GtkWidget *button, const char *id, const char *tooltip);

/* Greys the buttons that have nothing to do, and says what is missing for OK. */
void ew_brush_panel_refresh (EwDialog *dialog);

/* history.c */

/* A row of Undo, Redo and Clear. */
GtkWidget *ew_brush_history_buttons_new (EwDialog *dialog);

/* Hands the strokes to the preview, after a change to the log that may have ended in `error`. */
void ew_brush_history_publish (EwDialog *dialog, EwError error, EwRect changed);

/* -1 undoes, 1 redoes. */
void ew_brush_history_step (EwDialog *dialog, int direction);

/* Asks before strokes are lost. */
gboolean ew_brush_history_may_close (EwDialog *dialog, gboolean accepted);

/* pointer.c */

void ew_brush_pointer_connect (EwDialog *dialog);
void ew_brush_pointer_redraw (EwDialog *dialog);

/* keys.c */

gboolean ew_brush_key (EwDialog *dialog, const GdkEventKey *event);
