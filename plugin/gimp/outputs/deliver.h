/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Renders a result, and queues the change that puts it in the image. */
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

/* Either of the two for the run's task, with NULL for `copy` in place, as a short job. Returns
 * FALSE, with nothing done, if it is not one. */
gboolean ew_deliver_short_job (EwRun *run, GimpLayer *copy);
