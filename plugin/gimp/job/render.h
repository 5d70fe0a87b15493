/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Running the core for a procedure, with progress and errors. Nothing here changes the image before
 * the run's commit. */
#pragma once

#include "plugin/gimp/job/pixels.h"
#include "plugin/gimp/job/run.h"

/* A configured session, with the pixels that it reads. */
typedef struct
{
  EwSession *session;
  EwPixels *layer, *aux[EW_TASK_MAX_AUX];
} EwRender;

/* Sets the run's task to work on `drawable`: its layer, or a copy of that. */
EwRender *ew_render_new (EwRun *run, GimpDrawable *drawable, GError **error);
void ew_render_free (EwRender *render);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwRender, ew_render_free)

/* Gives a session the run's values: for a session made elsewhere, or after changing them. A NULL
 * session is taken to mean that memory ran out. */
gboolean ew_render_configure (EwRun *run, EwSession *session, GError **error);

gboolean ew_render_to_sink (EwRun *run, EwSession *session, EwRect rect, const EwSink *sink,
                            GError **error);
