/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A window for work on many photos: its progress, Cancel, and in the end what has failed. */
#pragma once

#include <gtk/gtk.h>

typedef struct
{
  const char *title;
  const GPtrArray *names; /* of the files, or in UTF-8 */
  /* Does the next one. It runs on another thread, which alone talks to GIMP meanwhile. */
  void (*step) (void *data);
  /* Once it is over: a sentence, and a text on the photos that need a look. Both for g_free(). */
  char *(*summary) (void *data);
  char *(*details) (void *data);
  void *data;
} EwBatch;

/* Returns when the user has closed the window. Cancel lets the present photo finish. */
void ew_batch_run (const EwBatch *batch);
