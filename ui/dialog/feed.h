/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Carries requests to the preview's worker, and what it makes back to a canvas. */
#pragma once

#include <libgimp/gimp.h>

#include "ui/canvas/canvas.h"
#include "ui/preview/subject.h"

typedef struct
{
  /* As in EwPanel: runs on the worker's thread, and may be NULL. */
  size_t report_size;
  void (*report) (const void *tool_state, void *report);
  /* A session of `scale` has taken new settings, or has `failed` to. `notice` is untranslated; it
   * and `report` may be NULL. */
  void (*configured) (const char *notice, gboolean failed, const void *report, double scale,
                      void *data);
  /* The canvas has stopped, or started, showing the final picture for all requests. */
  void (*busy) (gboolean busy, void *data);
  void *data;
} EwFeedListener;

typedef struct EwFeed EwFeed;

/* NULL if there is no thread to be had. */
EwFeed *ew_feed_new (EwCanvas *canvas, const EwFeedListener *listener);
void ew_feed_free (EwFeed *feed);

/* `layer` is the drawable that `parts->layer` is a copy of. */
void ew_feed_set_subject (EwFeed *feed, const EwSubjectParts *parts, GimpDrawable *layer);

/* Counts as busy from now until the next values have been rendered. */
void ew_feed_expect_values (EwFeed *feed);
void ew_feed_set_values (EwFeed *feed, const double values[EW_MAX_PARAMS]);

/* See ew_preview_set_attachment(). */
void ew_feed_set_attachment (EwFeed *feed, GBytes *attachment, const EwRect *changed);
