/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A column of controls for a procedure's arguments. */
#pragma once

#include <gtk/gtk.h>

#include "core/tools/tool.h"

typedef struct EwForm EwForm;

/* `config` has a property for each of the tool's parameters, by the same name. */
EwForm *ew_form_new (GObject *config, const EwTool *tool);
void ew_form_free (EwForm *form);

/* The column, in a scrolled window, which the caller puts in a container. */
GtkWidget *ew_form_get_widget (const EwForm *form);

/* Adds the control for the argument `name`, with tooltip, mnemonic and accessible name: a slider, a
 * check box or a drop-down. Returns it. */
GtkWidget *ew_form_add (EwForm *form, const char *name);

/* The same for a choice, as a row of buttons: for views, and other short lists. */
GtkWidget *ew_form_add_buttons (EwForm *form, const char *name);

/* The same two for a setting that the configuration has but the tool does not. */
GtkWidget *ew_form_add_param (EwForm *form, const EwParam *param, gboolean as_buttons);

/* Buttons that explain themselves, without the label that would take room above them. */
void ew_form_add_bare_buttons (EwForm *form, const EwParam *param);

/* As ew_form_add(), but returns the control with its label for the caller to place. */
GtkWidget *ew_form_make_row (EwForm *form, const char *name);

/* The same for any widget, with a translated `label`. */
GtkWidget *ew_form_label_row (EwForm *form, const char *label, GtkWidget *widget);

/* Adds any widget, shown. `label` is translated and has a mnemonic, or is NULL. */
void ew_form_add_widget (EwForm *form, const char *label, GtkWidget *widget);

/* The same as the control for the argument `name`, perhaps with its label `above` it. */
void ew_form_add_control (EwForm *form, const char *name, const char *label, GtkWidget *widget,
                          gboolean above);

/* Adds what ew_hint_new() makes. */
GtkLabel *ew_form_add_hint (EwForm *form);

/* Later controls go under a heading (translated), or into the folded "Advanced" part. */
void ew_form_begin_section (EwForm *form, const char *title);
void ew_form_begin_advanced (EwForm *form);

/* The same on a new page of a stack that has been added, until the second is called. Returns the
 * page. */
GtkWidget *ew_form_begin_page (EwForm *form, GtkStack *pages, const char *title);
void ew_form_end_pages (EwForm *form);

/* The "Advanced" part; NULL if there is none. */
GtkExpander *ew_form_get_advanced (const EwForm *form);

/* Counts the argument `name` as having a control. */
void ew_form_omit (EwForm *form, const char *name);
gboolean ew_form_has (const EwForm *form, const char *name);

void ew_form_set_visible (EwForm *form, const char *name, gboolean visible);

/* Gray the control of an argument, or one entry of a choice. Neither changes the value. */
void ew_form_set_sensitive (EwForm *form, const char *name, gboolean sensitive);
void ew_form_set_choice_sensitive (EwForm *form, const char *name, const char *choice,
                                   gboolean sensitive);

/* Takes an entry out of a drop-down. */
void ew_form_remove_choice (EwForm *form, const char *name, const char *choice);
gboolean ew_form_has_choice (const EwForm *form, const char *name, const char *choice);
