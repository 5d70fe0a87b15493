/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The route on which GIMP computes a result itself. To move a photo's pixels to the plug-in and
 * back takes longer than most filters do, but GIMP's own work cannot be cancelled. So it is for
 * short jobs that have the same result either way.
 *
 * GIMP filters a copy in a hidden image, which has no selection. The user's image changes only at
 * the commit, in one call. */
#pragma once

#include "plugin/gimp/job/run.h"

/* The run's task done on such a copy, for ew_hidden_delete(). NULL if the job is not short, or has
 * failed: the plug-in's own route will then succeed, or tell why not. */
GimpDrawable *ew_short_job_run (EwRun *run, int watch_scope);

/* For a commit: blends `result` into `layer` through the selection. */
gboolean ew_short_job_paste (GimpDrawable *result, GimpDrawable *layer);
