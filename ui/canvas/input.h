/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The pointer and the keys on a pane. */
#pragma once

#include <gtk/gtk.h>

#include "ui/canvas/pane.h"

typedef struct
{
  /* The pane's viewport has changed. */
  void (*moved) (GtkWidget *widget);
  /* As the canvas's signal "paint". */
  void (*paint) (GtkWidget *widget, const GdkEvent *event, double x, double y);
} EwInputListener;

typedef struct EwInput EwInput;

/* Follows the events of `widget`, which shows `pane`. Free it with g_free() after the widget. */
EwInput *ew_input_new (GtkWidget *widget, EwPane *pane, const EwInputListener *listener);

/* As their namesakes in canvas.h. */
void ew_input_set_painting (EwInput *input, gboolean painting);
gboolean ew_input_window_key (EwInput *input, const GdkEventKey *event);
void ew_input_release_keys (EwInput *input);
