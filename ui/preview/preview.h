/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The preview's worker: a thread that keeps the view up to date with the newest request. No request
 * waits for it. It needs neither GTK nor GIMP. */
#pragma once

#include "ui/preview/subject.h"

/* All three are called on the worker's thread. `configured` and `settled` may be NULL. */
typedef struct
{
  /* The receiver takes over `patch->pixels`. */
  void (*patch) (const EwPatch *patch, void *data);
  /* A session of `scale` has taken new settings; or `error` is set, and the original is shown. */
  void (*configured) (const EwSession *session, double scale, EwError error, void *data);
  /* The view is final for all requests up to `request`: see ew_preview_requests(). */
  void (*settled) (unsigned request, void *data);
  void *data;
} EwPreviewListener;

typedef struct EwPreview EwPreview;

/* Only `threads->distribute` is used. Returns NULL if no thread can be started. Rendering starts
 * once there are a subject, values and a view. */
EwPreview *ew_preview_new (const EwPreviewListener *listener, const EwHost *threads);

/* Cancels the work, and waits for the thread to notice. */
void ew_preview_free (EwPreview *preview);

/* Nothing of the old subject is delivered that was read after this call. */
void ew_preview_set_subject (EwPreview *preview, const EwSubjectParts *parts);

/* `view` lies inside the scaled layer. */
void ew_preview_set_view (EwPreview *preview, EwView view);

/* The screen's color space; NULL, as at first, is sRGB. */
void ew_preview_set_display (EwPreview *preview, const Babl *space);

void ew_preview_set_values (EwPreview *preview, const double values[EW_MAX_PARAMS]);

/* Passes the bytes to ew_session_attach(), and renders `changed` again (NULL for everything). */
void ew_preview_set_attachment (EwPreview *preview, GBytes *attachment, const EwRect *changed);

/* The number of calls so far that have changed something, or asked for confirmation. */
unsigned ew_preview_requests (EwPreview *preview);

/* A request that changes nothing, and so is answered by `settled` once the view is final. */
void ew_preview_confirm (EwPreview *preview);
