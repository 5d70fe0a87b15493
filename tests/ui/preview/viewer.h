/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Stands in for the dialog, for tests and benchmarks of the preview's worker. */
#pragma once

#include <pthread.h>

#include "ui/preview/preview.h"

typedef struct
{
  EwPreview *preview;

  /* The worker changes these, under the lock. They stand still once the preview has settled. */
  pthread_mutex_t lock;
  pthread_cond_t news;
  EwFrame frames[EW_N_SIDES];
  size_t painted;  /* pixels of the result, since the last viewer_set_values() */
  double roughest; /* the smallest scale among them */
  EwError error;
  unsigned settled;
} Viewer;

Viewer *viewer_new (const EwHost *threads);
void viewer_free (Viewer *viewer);

void viewer_set_view (Viewer *viewer, EwView view);
void viewer_set_values (Viewer *viewer, const double *values);

/* Waits until the view is final. */
void viewer_settle (Viewer *viewer);

/* Waits until as many pixels as the view has have come since the last viewer_set_values(). */
void viewer_await_frame (Viewer *viewer);
