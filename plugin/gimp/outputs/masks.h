/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where a mask can go. The run's tool renders it as gray, for the layer of a selected layer mask
 * too. */
#pragma once

#include "plugin/gimp/job/description.h"

extern const EwOutput ew_output_selection;
extern const EwOutput ew_output_add_to_selection;
extern const EwOutput ew_output_subtract_from_selection;
extern const EwOutput ew_output_intersect_with_selection;
extern const EwOutput ew_output_layer_mask;
extern const EwOutput ew_output_replace_layer_mask;
extern const EwOutput ew_output_channel;

/* Selects by `channel`, and then removes that from the image. */
gboolean ew_select_channel (GimpImage *image, GimpChannel *channel, GimpChannelOps operation);

/* Renders the mask for `photo`, and at the commit gives it to `layer`, a new one of that size.
 * `session`, which has the photo open, takes the task's values again. */
gboolean ew_deliver_mask_for (EwRun *run, EwSession *session, GimpDrawable *photo, GimpLayer *layer,
                              GError **error);
