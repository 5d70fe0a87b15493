/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the keys mean while painting. */
#pragma once

#include <gtk/gtk.h>

typedef enum
{
  EW_KEY_NONE,
  EW_KEY_SMALLER,
  EW_KEY_LARGER,
  EW_KEY_HARDER,
  EW_KEY_SOFTER,
  EW_KEY_SWAP,
  EW_KEY_OVERLAY,
  EW_KEY_OVERLAY_COLOR,
  EW_KEY_UNDO,
  EW_KEY_REDO,
} EwKey;

EwKey ew_key_meaning (const GdkEventKey *event);

/* The brush's size after EW_KEY_SMALLER or EW_KEY_LARGER. */
double ew_key_resize (EwKey key, double size);

/* Changes the setting of pen.h in `config` that `key` stands for. Returns FALSE for other keys. */
gboolean ew_key_adjust_pen (EwKey key, GObject *config);
