/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the list of masks and the list of parts have in common. */
#pragma once

#include <gtk/gtk.h>

enum
{
  EW_COLUMN_TEXT,
  EW_COLUMN_IS_ON,
};

typedef struct
{
  void (*chosen) (void *data, int row);
  void (*remove) (void *data); /* the chosen row, by the Delete key */
  void *data;
} EwListListener;

typedef struct
{
  GtkWidget *widget; /* for the caller to place */
  GtkTreeView *view;
  GtkListStore *store;
  GtkTreeViewColumn *column;
  GtkCellRenderer *text;
  EwListListener listener;
  gboolean is_filling;
} EwList;

/* `list` lasts as long as its widget. It is `height` high, and grows to twice that. */
void ew_list_init (EwList *list, const char *id, const char *label, int height,
                   const EwListListener *listener);

/* Sets the rows in turn, then cuts off the rest. Neither tells the listener. */
void ew_list_set_row (EwList *list, int row, const char *text, gboolean is_on);
void ew_list_finish (EwList *list, int count, int chosen);

/* A button with a named icon, at the end of a box. */
GtkWidget *ew_icon_button_add (GtkWidget *row, const char *icon, const char *id, const char *label);
