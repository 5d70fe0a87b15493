/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brush strokes, as a row of round dabs in layer coordinates. */
#pragma once

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "core/align/likeness.h"

typedef enum
{
  EW_DAB_EXCLUDES = 1 << 0,
  EW_DAB_STARTS = 1 << 1, /* it is the first of its stroke */
  EW_DAB_PLAIN = 1 << 2,  /* it takes every color */
  /* With neither of these two, the setting `spread` decides. */
  EW_DAB_GROWS = 1 << 3, /* to the whole object */
  EW_DAB_STAYS = 1 << 4,
  EW_DAB_OPENS = 1 << 5, /* for Refine Edge: here is hair */
  EW_DAB_HEALS = 1 << 6, /* for Even Skin: here is a spot, or with EW_DAB_EXCLUDES none */
} EwDabFlags;

/* The center of the first pixel is at 0.5, 0.5. */
typedef struct
{
  float x, y, radius;
  float feather;            /* the share of the radius over which it fades out */
  float flow;               /* its strength, up to 1 */
  float sample_x, sample_y; /* it takes what is like the color here */
  unsigned flags;
} EwDab;

/* What the tools that are painted with take as their session's attachment. */
typedef struct
{
  int count;
  int settled; /* the dabs from here on belong to a stroke that is still being drawn */
  EwDab dabs[];
} EwStrokes;

/* The pixels that `dab` can change. */
static inline EwRect
ew_dab_bounds (const EwDab *dab)
{
  const int x = (int)floorf (dab->x - dab->radius);
  const int y = (int)floorf (dab->y - dab->radius);

  return (EwRect){ x, y, (int)ceilf (dab->x + dab->radius) - x,
                   (int)ceilf (dab->y + dab->radius) - y };
}

static inline EwDab
ew_dab_move (EwDab dab, const float dx, const float dy)
{
  dab.x += dx;
  dab.y += dy;
  dab.sample_x += dx;
  dab.sample_y += dy;
  return dab;
}

static inline EwDab
ew_dab_place (EwDab dab, const EwPlacement *placement)
{
  ew_placement_apply (placement, &dab.x, &dab.y);
  ew_placement_apply (placement, &dab.sample_x, &dab.sample_y);
  dab.radius *= (float)ew_placement_scale (placement);
  return dab;
}

/* Makes room for `count` in an array from malloc(). */
static inline EwError
ew_dabs_reserve (EwDab **dabs, int *capacity, const int count)
{
  if (count <= *capacity)
    return NULL;

  const int wanted = count + count / 2 + 256;
  EwDab *more = realloc (*dabs, wanted * sizeof *more);

  if (!more)
    return ew_error_memory;
  *dabs = more;
  *capacity = wanted;
  return NULL;
}

/* A number that differs, as good as surely, for other dabs. */
static inline uint64_t
ew_dabs_fingerprint (const EwDab *dabs, const int count)
{
  uint64_t hash = 1;

  for (const uint8_t *byte = (const uint8_t *)dabs;
       count > 0 && byte < (const uint8_t *)(dabs + count); byte++)
    hash = (hash ^ *byte) * 0x100000001b3u;
  return hash;
}
