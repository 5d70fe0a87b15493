/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP lets the user go on working while a plug-in runs. A watch notices if what a result was made
 * from, or is about to replace, has changed since. */
#pragma once

#include <libgimp/gimp.h>

#include "core/base/rect.h"

/* The drawable's size, place and format, and its image's size, are always watched. */
enum
{
  EW_WATCH_SELECTION = 1 << 0, /* the selection, and the pixels within its bounds */
  EW_WATCH_WHOLE = 1 << 1,     /* all the pixels, and a layer's mask, mode and opacity */
  EW_WATCH_NO_PIXELS = 1 << 2, /* of the above, only what costs nothing to read */
  EW_WATCH_QUICKLY = 1 << 3,   /* GIMP's thumbnails stand in for the pixels */
};

typedef struct
{
  GimpDrawable *drawable;
  int scope;
  guint64 fingerprint;
} EwWatch;

EwWatch ew_watch (GimpDrawable *drawable, int scope);
bool ew_watch_is_unchanged (const EwWatch *watch);
