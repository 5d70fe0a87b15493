/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The layers that the preview is made from, kept in step with what the user does in GIMP. */
#pragma once

#include "plugin/layers/scene.h"
#include "ui/dialog/feed.h"

typedef struct
{
  /* The user may have changed anything in GIMP, or a second layer has been deleted: call
   * ew_inputs_show() soon. */
  void (*disturbed) (void *data);
  /* A drawable that is being filtered has been deleted. */
  void (*gone) (void *data);
  void *data;
} EwInputsListener;

typedef struct EwInputs EwInputs;

/* `drawables` ends with NULL and outlasts the inputs. The user can work in GIMP while `window` is
 * not active. */
EwInputs *ew_inputs_new (GimpDrawable **drawables, GtkWindow *window, EwFeed *feed,
                         const EwInputsListener *listener);
void ew_inputs_free (EwInputs *inputs);

/* Previews `task`, which was made of `request`. Copies of the layers that were in use already are
 * kept. Returns whether the feed has got a new subject. */
gboolean ew_inputs_show (EwInputs *inputs, EwRequest *request, const EwTask *task);

/* What is shown; NULL before that. */
const EwScene *ew_inputs_get_scene (const EwInputs *inputs);

/* Looks for deleted layers. Returns FALSE, now and ever after, once `gone` has been called. */
gboolean ew_inputs_check (EwInputs *inputs);
