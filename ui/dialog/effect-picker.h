/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The choice between a new effect and those of the tool that the layer has. */
#pragma once

#include "plugin/layers/task.h"
#include "ui/widgets/form.h"

typedef struct EwEffectPicker EwEffectPicker;

/* NULL if the request cannot end in an effect on one layer. It sets the request's `edited`, and
 * gives its configuration the values of that effect. `picked` is called when the user chooses. */
EwEffectPicker *ew_effect_picker_new (EwRequest *request, EwForm *form, void (*picked) (void *data),
                                      void *data);
void ew_effect_picker_free (EwEffectPicker *picker);

/* For the caller to place. It hides itself while the layer has no effect of the tool. */
GtkWidget *ew_effect_picker_get_widget (const EwEffectPicker *picker);

/* Follows the layer's effects, the selection and the second layer. Returns whether that has changed
 * which effect is edited. */
gboolean ew_effect_picker_refresh (EwEffectPicker *picker);
