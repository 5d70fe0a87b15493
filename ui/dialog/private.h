/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the files of the dialog's frame share. */
#pragma once

#include "ui/panel.h"
#include "ui/preview/preview.h"

/* Between controls, and between groups of them. */
#define EW_SPACING 6
#define EW_MARGIN 12

struct EwDialog
{
  EwDialogArgs *args;
  const EwPanel *panel;
  void *state;
  GtkWindow *window;
  EwCanvas *canvas;
  guint updater;

  /* controls.c */
  GtkBox *column, *box; /* all controls; and where the next goes */
  GtkExpander *advanced;
  GtkSizeGroup *labels;
  GHashTable *rows;    /* an argument's name to its control with its label; NULL if omitted */
  GHashTable *choices; /* an argument's name to the GtkListStore of its choices */
  GPtrArray *looks;

  /* footer.c */
  GtkLabel *output_hint, *notice;
  GtkWidget *notice_box;
  const char *output_problem;
  char *panel_notice;
  gboolean panel_blocks;
  const char *tool_notice; /* untranslated */
  gboolean tool_failed;

  /* layers.c */
  const EwTool *tool;
  GimpDrawable *layer;
  GPtrArray *aux;    /* of GimpDrawable or NULL */
  GPtrArray *copies; /* of EwCopy */
  GtkComboBox *picker;
  gboolean panel_set_layers, uses_selection, subject_changed;
  gboolean was_inactive, gone;
  guint watcher;

  /* feed.c */
  EwPreview *preview;
  const Babl *display;
  GAsyncQueue *mail;
  GSource *postman;
  gboolean busy;
  GtkWidget *busy_sign;
  guint sign_delay;
};

/* dialog.c: has the panel and the preview brought up to date before the next frame is drawn. */
void ew_dialog_queue_update (EwDialog *dialog);

/* controls.c */
GtkWidget *ew_controls_new (EwDialog *dialog);
/* Adds the controls that the panel has left to the frame. */
void ew_controls_complete (EwDialog *dialog);
/* `widget` with its label, which may be NULL, beside it or above it. */
GtkWidget *ew_controls_label (EwDialog *dialog, const char *label, GtkWidget *widget,
                              gboolean above);
GtkLabel *ew_hint_new (void);
/* Names `widget` for screen readers, after `label` without its mnemonic, and for tests, by `id`. */
void ew_describe (GtkWidget *widget, const char *id, const char *label, const char *tooltip);

/* choices.c */
GtkWidget *ew_choice_combo_new (EwDialog *dialog, const char *name);
GtkWidget *ew_choice_buttons_new (EwDialog *dialog, const char *name);
/* Puts `button`, one of `count`, in its place. */
void ew_button_grid_add (GtkGrid *grid, GtkWidget *button, int index, int count);
GtkGrid *ew_button_grid_new (void);

/* looks.c */
void ew_looks_update (EwDialog *dialog);

/* footer.c: the output and the notice. */
GtkWidget *ew_footer_new (EwDialog *dialog);
void ew_footer_check_output (EwDialog *dialog);
void ew_footer_update (EwDialog *dialog);

/* help.c: a GimpHelpFunc for a window that has its tool as the data "ew-tool". */
void ew_help_show (const char *help_id, void *window);

/* toolbar.c */
GtkWidget *ew_toolbar_new (EwDialog *dialog);

/* layers.c */
void ew_layers_init (EwDialog *dialog);
/* Gives the preview its subject, if that has changed. */
void ew_layers_commit (EwDialog *dialog);
/* Looks for deleted layers. Returns FALSE, and closes the dialog, if there is nothing left to do.
 */
gboolean ew_layers_check (EwDialog *dialog);
void ew_layers_clear (EwDialog *dialog);

/* feed.c: between the worker and the window. Starting fails if there is no thread to be had. */
gboolean ew_feed_start (EwDialog *dialog);
void ew_feed_set_busy (EwDialog *dialog);
void ew_feed_stop (EwDialog *dialog);

/* memory.c: the window's size and the like, from one run to the next. */
void ew_memory_restore (const EwDialog *dialog);
void ew_memory_save (const EwDialog *dialog);
