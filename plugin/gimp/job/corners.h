/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP shows an operation only the selection's bounds, and our filters are to see the whole layer.
 * So two opposite corner pixels are selected while GIMP filters, and then put back as they were. */
#pragma once

#include <libgimp/gimp.h>
#include <stdbool.h>

typedef struct
{
  GimpDrawable *layer;
  int count;
  struct
  {
    int x, y; /* in the layer */
    guint8 pixel[4 * sizeof (double)];
  } added[2];
} EwCorners;

/* Whether the selection's bounds are the layer's, or else can be made so, and are large enough for
 * filtering all of the layer to pay. */
bool ew_corners_serve (GimpDrawable *layer);

/* Inside an undo group. Release them even if it fails; `filtered` tells whether pixels changed. */
gboolean ew_corners_select (EwCorners *corners, GimpDrawable *layer);
void ew_corners_release (const EwCorners *corners, bool filtered);
