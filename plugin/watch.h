/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP lets the user go on working while a plug-in runs. A watch notices if what is about to be
 * replaced has changed since the filter read it. */
#pragma once

#include <libgimp/gimp.h>

#include "core/base/rect.h"

typedef struct
{
  GimpDrawable *drawable;
  const Babl *format;
  int width, height;
  EwRect selected; /* all that the shadow buffer will hold */
  bool with_pixels;
  guint64 fingerprint;
} EwWatch;

/* The part of `drawable` within the selection's bounds. Returns whether there is any. */
gboolean ew_selected_rect (GimpDrawable *drawable, EwRect *rect);

/* Notes the drawable's shape and the selection's bounds; `with_pixels`, the selected pixels too. */
EwWatch ew_watch (GimpDrawable *drawable, bool with_pixels);

bool ew_watch_is_unchanged (const EwWatch *watch);
