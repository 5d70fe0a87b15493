/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/objects/reach.h"

#include "core/base/ramp.h"
#include "core/fields/store.h"
#include "core/masks/distance.h"

/* Beyond its rim a stroke reaches this many times its own extent, and at least this share of the
 * longer side. */
#define PER_EXTENT 1.0f
#define LEAST 0.04f
/* In pixels: the soft edge of an outline that runs along the limit stays whole. */
#define FADE 6.0f

/* Sets the dabs' pixels to minus their reach. */
static void
seed_stroke (const EwDab *dabs, const int count, const float scale, const EwPlanes *beyond)
{
  const EwRect rect = beyond->rect;
  EwRect bounds = { 0 };

  for (int i = 0; i < count; i++)
    bounds = ew_rect_union (bounds, ew_dab_bounds (&dabs[i]));

  const float reach = fmaxf (PER_EXTENT * scale * (float)ew_max (bounds.width, bounds.height),
                             LEAST * (float)ew_max (rect.width, rect.height));

  for (const EwDab *dab = dabs; dab < dabs + count; dab++)
    {
      float *at
          = ew_planes_at (beyond, 0, (int)fminf (fmaxf (scale * dab->x, 0), (float)rect.width - 1),
                          (int)fminf (fmaxf (scale * dab->y, 0), (float)rect.height - 1));

      *at = fminf (*at, -reach - scale * dab->radius);
    }
}

static void
measure_beyond (const EwDabs dabs, const float scale, const EwPlanes *beyond)
{
  ew_planes_fill (beyond, EW_NO_WAY);
  for (int first = 0, end = 1; end <= dabs.count; end++)
    if (end == dabs.count || dabs.dabs[end].flags & EW_DAB_STARTS)
      {
        if (!(dabs.dabs[first].flags & EW_DAB_EXCLUDES))
          seed_stroke (dabs.dabs + first, end - first, scale, beyond);
        first = end;
      }
  ew_distance_spread (beyond, NULL);
}

/* Turns `start` into the nearness. */
static EwError
limit (EwMarks *marks, const EwPlanes *start, const EwDabs dabs, const float scale, const bool adds)
{
  const EwRect rect = start->rect;
  EwPlanes beyond;

  EW_TRY (ew_marks_alloc (marks, rect));
  EW_TRY (ew_planes_alloc (&beyond, rect, 1));
  measure_beyond (dabs, scale, &beyond);
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const float distance = *ew_planes_at (&beyond, 0, x, y);
        float *share = ew_planes_at (start, 0, x, y);

        if (distance > 0 && (adds ? *share < 0.1f : *share > 0.9f))
          marks->sides[(size_t)y * rect.width + x] = EW_SIDE_OUT;
        *share = ew_ramp (distance, FADE, 0);
      }
  ew_planes_free (&beyond);
  return NULL;
}

EwError
ew_reach_find (EwReach *reach, EwField *start, const EwDabs dabs, const float scale,
               const bool adds, EwJob *job)
{
  EwPlanes planes;

  ew_reach_clear (reach);
  EW_TRY (ew_field_compute (ew_field_ref (start), &planes, job));

  const EwError error = limit (&reach->marks, &planes, dabs, scale, adds);

  reach->near = error ? NULL : ew_field_from_planes (&planes);
  ew_planes_free (&planes);
  return error || reach->near ? error : ew_error_memory;
}

void
ew_reach_clear (EwReach *reach)
{
  ew_marks_free (&reach->marks);
  ew_field_unref (reach->near);
  reach->near = NULL;
}
