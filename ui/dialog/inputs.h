/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The layers that the preview is made from, kept in step with what the user does in GIMP. */
#pragma once

#include "ui/dialog/feed.h"

typedef struct
{
  /* The subject has changed: call ew_inputs_commit() soon. */
  void (*changed) (void *data);
  /* The user may have changed anything in GIMP, or a second layer has been deleted. */
  void (*disturbed) (void *data);
  /* A drawable that is being filtered has been deleted. */
  void (*gone) (void *data);
  void *data;
} EwInputsListener;

typedef struct EwInputs EwInputs;

/* Previews `tool` on the first of `drawables`, which ends with NULL and outlasts the inputs. The
 * user can work in GIMP while `window` is not active. */
EwInputs *ew_inputs_new (const EwTool *tool, GimpDrawable **drawables, GtkWindow *window,
                         EwFeed *feed, const EwInputsListener *listener);
void ew_inputs_free (EwInputs *inputs);

/* As their namesakes in dialog.h. */
void ew_inputs_set_tool (EwInputs *inputs, const EwTool *tool);
void ew_inputs_set_layers (EwInputs *inputs, GimpDrawable *layer, GimpDrawable *const *aux,
                           int n_aux);
void ew_inputs_set_uses_selection (EwInputs *inputs, gboolean uses_selection);

GimpDrawable *ew_inputs_get_layer (const EwInputs *inputs);

/* Looks for deleted layers. Returns FALSE, now and ever after, once `gone` has been called. */
gboolean ew_inputs_check (EwInputs *inputs);

/* Gives the feed its subject. Returns whether that had changed. */
gboolean ew_inputs_commit (EwInputs *inputs);

/* The previewed layer, if the preview heeds the selection; else NULL. */
GimpDrawable *ew_inputs_get_selected_layer (const EwInputs *inputs);

/* Previews `layer` with the same second layers. */
void ew_inputs_set_layer (EwInputs *inputs, GimpDrawable *layer);
