/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A drop-down of the open images' layers, with thumbnails; those of one image come first. */
#pragma once

#include <libgimp/gimpui.h>

/* Offers every layer but `target`. `none` and the choice at first are as
 * ew_dialog_add_layer_picker() describes; `last` is the last run's layer, or NULL. */
GtkWidget *ew_layer_picker_new (GimpDrawable *target, const char *none, GimpDrawable *last);

/* NULL for none. */
GimpDrawable *ew_layer_picker_get (GtkComboBox *combo);

/* Follows layers that have come, gone or been renamed. "changed" is emitted if the choice changes.
 */
void ew_layer_picker_refresh (GtkComboBox *combo);

/* Makes the chosen layer the target, and chooses the old target. Emits no "changed". */
void ew_layer_picker_swap (GtkComboBox *combo);
