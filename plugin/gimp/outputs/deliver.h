/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Renders a session's result, and queues the change that puts it in the image.
 *
 * With no `session`, GIMP computes the result at the commit: see ew_effect_is_quicker(). */
#pragma once

#include "plugin/gimp/job/run.h"

/* The result replaces the selected pixels of `drawable`. */
gboolean ew_deliver_in_place (EwRun *run, EwSession *session, GimpDrawable *drawable,
                              GError **error);

/* A copy of `layer` that is named after the tool, and lasts only if it is delivered. A group
 * becomes one layer, with its effects merged. NULL with an error. */
GimpLayer *ew_deliver_copy (EwRun *run, GimpLayer *layer, GError **error);

/* `copy`, unless it is NULL, has its selected pixels replaced and appears above `layer`. The canvas
 * then looks as it would after ew_deliver_in_place(): `layer` is hidden if any of it would show
 * through. */
gboolean ew_deliver_as_layer (EwRun *run, EwSession *session, GimpLayer *copy, GimpLayer *layer,
                              GError **error);
