/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/matting/model.h"

#include "core/base/memory.h"
#include "core/base/ramp.h"
#include "core/masks/matting/colors.h"
#include "core/masks/matting/sample.h"
#include "core/masks/matting/solve.h"

#include <stdlib.h>
#include <string.h>

/* A change shows this far around it, and is worked out from at least so much more. */
#define SPREAD 24
#define SURROUNDINGS 48

/* A pixel has play beside one that is mixed, or that is on the other side. */
static void
find_play (const EwTrimap *trimap, const EwPlanes *model)
{
  const EwRect rect = model->rect;

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const bool unknown = trimap->places[(size_t)y * rect.width + x] >= EW_UNKNOWN;
        float low = 1, high = 0;

        for (int i = 0; unknown && i < 9; i++)
          {
            const float share = *ew_planes_at (model, EW_MATTING_SHARE,
                                               ew_clamp (x + i % 3 - 1, 0, rect.width - 1),
                                               ew_clamp (y + i / 3 - 1, 0, rect.height - 1));

            low = share < low ? share : low;
            high = share > high ? share : high;
          }
        *ew_planes_at (model, EW_MATTING_PLAY, x, y) = ew_ramp (high * (1 - low), 0.005f, 0.06f);
      }
}

/* The soft pixels of a finished mask may have been cleaned of the background, and would now pass
 * for the subject alone. So only Keep and Drop change them. */
static void
hold_to_rough (const EwMatteWork *work)
{
  const int width = work->model.rect.width;

  for (int y = 0; y < work->model.rect.height; y++)
    {
      const float *rough = ew_planes_row (&work->rough, 0, y),
                  *freedom = ew_planes_row (&work->freedom, 0, y);
      const uint8_t *places = work->trimap.places + (size_t)y * width;
      float *restrict share = ew_planes_row (&work->model, EW_MATTING_SHARE, y);
      float *restrict counts = ew_planes_row (&work->model, EW_MATTING_COUNTS, y);

      for (int x = 0; !work->is_finished && x < width; x++)
        {
          counts[x] = 1;
          share[x] += (1 - freedom[x]) * ((rough[x] > 0.5f ? 1.0f : 0.0f) - share[x]);
        }
      for (int x = 0; work->is_finished && x < width; x++)
        {
          counts[x]
              = places[x] >= EW_UNKNOWN && rough[x] > 0.002f && rough[x] < 0.998f ? 0 : freedom[x];
          share[x] += (1 - counts[x]) * (rough[x] - share[x]);
        }
    }
}

EwError
ew_matte_model (const EwMatteWork *work, EwJob *job)
{
  const EwPlanes guess = ew_planes_select (&work->model, EW_MATTING_SHARE, 2);
  const EwPlanes matte = ew_planes_select (&work->model, EW_MATTING_SHARE, 1);
  const EwPlanes sides = ew_planes_select (&work->model, EW_MATTING_FRONT, 6);

  EW_TRY (ew_matte_sample (&work->trimap, &guess, job));
  EW_TRY (ew_matte_solve (&work->trimap.photo, &guess, job));
  hold_to_rough (work);
  EW_TRY (ew_matte_colors (&work->trimap.photo, &matte, &sides, job));
  find_play (&work->trimap, &work->model);
  return NULL;
}

/* Whether `rect` has known pixels of both sides, or else none that needs them. */
static bool
stands_alone (const EwTrimap *trimap, const EwRect rect)
{
  bool present[3] = { false };

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      present[ew_min (trimap->places[(size_t)y * trimap->photo.rect.width + x], EW_UNKNOWN)] = true;
  return !present[EW_UNKNOWN] || (present[EW_OUTSIDE] && present[EW_INSIDE]);
}

EwError
ew_matte_mend (const EwMatteWork *work, const EwRect changed, EwJob *job)
{
  const EwRect all = work->model.rect,
               shown = ew_rect_intersect (ew_rect_grow (changed, SPREAD), all);
  EwRect rect = shown;

  if (ew_rect_is_empty (shown))
    return NULL;
  for (int margin = SURROUNDINGS;
       margin == SURROUNDINGS || !(ew_rect_equal (rect, all) || stands_alone (&work->trimap, rect));
       margin *= 2)
    rect = ew_rect_intersect (ew_rect_grow (shown, margin), all);

  EwMatteWork part = { { ew_planes_at_origin (&work->trimap.photo, rect),
                         ew_memory_alloc (ew_rect_area (rect)) },
                       ew_planes_at_origin (&work->rough, rect),
                       ew_planes_at_origin (&work->freedom, rect),
                       { .channels = 0 },
                       work->is_finished };
  EwError error = part.trimap.places
                      ? ew_planes_alloc (&part.model, part.rough.rect, EW_MATTING_CHANNELS)
                      : ew_error_memory;

  for (int y = 0; !error && y < rect.height; y++)
    memcpy (part.trimap.places + (size_t)y * rect.width,
            work->trimap.places + (size_t)(rect.y + y) * all.width + rect.x, rect.width);
  if (!error)
    error = ew_matte_model (&part, job);
  if (!error)
    {
      const EwPlanes to = ew_planes_crop (&work->model, shown);
      EwPlanes from = part.model;

      from.rect = rect;
      ew_planes_copy (&to, &from);
    }
  ew_planes_free (&part.model);
  ew_memory_free (part.trimap.places);
  return error;
}
