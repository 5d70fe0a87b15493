/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Each side is averaged, with the weight of its purity, ever more narrowly; and after each round
 * the two are moved to explain the photo. */
#include "core/masks/matting/colors.h"

#include "core/base/ramp.h"
#include "core/fields/blur.h"

#define SQUARE 192

static const int radii[] = { 32, 8, 2 };

enum
{
  MARGIN = 32 + 8 + 2,
};

typedef struct
{
  const EwPlanes *photo, *matte, *sides;
} Problem;

static bool
is_pure (const EwPlanes *matte, const EwRect rect)
{
  const float first = *ew_planes_at (matte, 0, rect.x, rect.y);

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      if (*ew_planes_at (matte, 0, x, y) != first)
        return false;
  return first == 0 || first == 1;
}

/* `sides` has the six colors, and then room for the two weights. */
static EwError
refine (const EwPlanes *photo, const EwPlanes *matte, const EwPlanes *sides, const int radius,
        EwScratch *scratch)
{
  const int width = photo->rect.width;

  for (int c = 0; c < 8; c++)
    for (int y = 0; y < photo->rect.height; y++)
      {
        const float *restrict share = ew_planes_row (matte, 0, y);
        const float far = c < 3 || c == 6 ? 0 : 1;
        float *restrict row = ew_planes_row (sides, c, y);

        for (int x = 0; x < width; x++)
          row[x] = (c < 6 ? row[x] : 1) * ((share[x] - far) * (share[x] - far) + 1e-4f);
      }
  EW_TRY (ew_box_blur (sides, radius, scratch));
  for (int c = 0; c < 3; c++)
    for (int y = 0; y < photo->rect.height; y++)
      {
        const float *pixel = ew_planes_row (photo, c, y), *share = ew_planes_row (matte, 0, y);
        const float *front_weight = ew_planes_row (sides, 6, y),
                    *back_weight = ew_planes_row (sides, 7, y);
        float *restrict fronts = ew_planes_row (sides, c, y), *restrict backs
                                                              = ew_planes_row (sides, 3 + c, y);

        for (int x = 0; x < width; x++)
          {
            float front = fronts[x] / front_weight[x], back = backs[x] / back_weight[x];

            ew_colors_explain (pixel[x], share[x], &front, &back);
            fronts[x] = ew_ramp (front, 0, 1);
            backs[x] = ew_ramp (back, 0, 1);
          }
      }
  return NULL;
}

static void
start_from (const EwPlanes *sides, const EwPlanes *photo)
{
  for (int side = 0; side < 2; side++)
    {
      const EwPlanes colors = ew_planes_select (sides, 3 * side, 3);

      ew_planes_copy (&colors, photo);
    }
}

static EwError
color_square (const EwRect square, EwScratch *scratch, void *data)
{
  const Problem *problem = data;
  const EwRect extent = problem->photo->rect,
               wide = ew_rect_intersect (ew_rect_grow (square, MARGIN), extent);
  const EwPlanes out = ew_planes_crop (problem->sides, square);
  const EwPlanes photo = ew_planes_at_origin (problem->photo, wide),
                 matte = ew_planes_at_origin (problem->matte, wide);
  EwPlanes sides;

  if (is_pure (problem->matte, ew_rect_intersect (ew_rect_grow (square, 4), extent)))
    {
      start_from (&out, problem->photo);
      return NULL;
    }
  EW_TRY (ew_planes_borrow (&sides, photo.rect, 8, scratch));
  start_from (&sides, &photo);
  for (size_t i = 0; i < sizeof radii / sizeof *radii; i++)
    EW_TRY (refine (&photo, &matte, &sides, radii[i], scratch));
  sides.rect = wide;
  ew_planes_copy (&out, &sides);
  return NULL;
}

EwError
ew_matte_colors (const EwPlanes *photo, const EwPlanes *matte, const EwPlanes *sides, EwJob *job)
{
  return ew_job_run_tiles (job, photo->rect, SQUARE, color_square,
                           &(Problem){ photo, matte, sides });
}
