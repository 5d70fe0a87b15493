/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Controls for a choice. libgimpui has some, but graying an entry there also resets the value. */
#pragma once

#include <gtk/gtk.h>

/* Both follow and set the property `name` of `config`, which is a GimpChoice. */
GtkWidget *ew_choice_combo_new (GObject *config, const char *name);
GtkWidget *ew_choice_buttons_new (GObject *config, const char *name);

void ew_choice_set_sensitive (GtkWidget *control, const char *choice, gboolean sensitive);

/* For a drop-down, whose property must not take that value. */
void ew_choice_remove (GtkWidget *combo, const char *choice);
gboolean ew_choice_is_listed (GtkWidget *control, const char *choice);
