/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/sky/border.h"

#include <math.h>

/* A border is no wider than this share of the shorter side. */
#define WIDEST 0.1f
/* Compression lets it stray this far from its color, in parts of that color and of white. */
#define STRAY 0.2f
#define STRAY_IN_BLACK 0.005f

static bool
is_like_corner (const EwPlanes *rgba, const int x, const int y)
{
  for (int c = 0; c < 3; c++)
    {
      const float corner = *ew_planes_at (rgba, c, 0, 0);

      if (fabsf (*ew_planes_at (rgba, c, x, y) - corner) > STRAY * corner + STRAY_IN_BLACK)
        return false;
    }
  return true;
}

/* The share of the pixels `inset` from the rim that have the color of the top left corner. */
static float
plain_share (const EwPlanes *rgba, const int inset)
{
  const int right = rgba->rect.width - 1 - inset, bottom = rgba->rect.height - 1 - inset;
  int plain = 0, count = 0;

  for (int x = inset; x <= right; x++, count += 2)
    plain += is_like_corner (rgba, x, inset) + is_like_corner (rgba, x, bottom);
  for (int y = inset; y <= bottom; y++, count += 2)
    plain += is_like_corner (rgba, inset, y) + is_like_corner (rgba, right, y);
  return (float)plain / (float)count;
}

void
ew_sky_drop_border (const EwPlanes *rgba)
{
  const EwPlanes alpha = ew_planes_select (rgba, 3, 1);
  const int widest = (int)(WIDEST * fminf ((float)rgba->rect.width, (float)rgba->rect.height));
  int width = 0;

  while (width < widest && plain_share (rgba, width) > 0.95f)
    width++;
  /* A border ends on all sides at once, and the sky around a bird does not. */
  if (width > 0 && *ew_planes_at (&alpha, 0, 0, 0) > 0 && plain_share (rgba, width + 2) < 0.5f)
    ew_planes_fill_around (&alpha, ew_rect_grow (rgba->rect, -width), 0);
}
