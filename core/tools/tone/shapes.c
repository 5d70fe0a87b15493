/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/shapes.h"

#include "core/base/ramp.h"
#include "core/engines/filter.h"
#include "core/fields/map.h"
#include "core/fields/pyramid.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/masks/distance.h"
#include "core/tools/tone/stops.h"
#include "core/tools/tone/suns.h"

#include <math.h>
#include <stdint.h>

#define LONGEST_SIDE 448
/* What is wider than this share of the longer side is a shape, however faint. */
#define WIDEST_TEXTURE (1.0 / 12)
/* Blown areas are felt this far, as a share of the longer side. In stops, they start between these.
 */
#define GLOW 0.15f
#define NOT_WHITE (-0.3f)
#define WHITE (-0.06f)
/* In stops between neighbors: a clear sky's noise, and a sure texture. */
#define SMOOTH 0.012f
#define ROUGH 0.04f

enum
{
  SMALL_STOPS,
  SMALL_WEIGHT,
};

typedef struct
{
  EwPlanes small;
  EwShapes *shapes;
} Work;

static EwError
to_stops (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float *share = ((const EwLuminance *)args)->share;

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        float light = 0;

        for (int c = 0; c < 3; c++)
          light += share[c] * *ew_planes_at (in, c, x, y);
        *ew_planes_at (out, SMALL_STOPS, x, y) = log2f (fmaxf (light, exp2f (EW_DARKEST_STOP)));
        *ew_planes_at (out, SMALL_WEIGHT, x, y) = ew_ramp (*ew_planes_at (in, 3, x, y), 0, 1);
      }
  return NULL;
}

/* Adds to `bands` what the pixels near `anchor` stops keep of each band. */
static void
add_slice (const EwPyramid *stops, const EwPyramid *slice, const EwPyramid *bands, const int top,
           const float anchor, float *row)
{
  const EwRect rect = stops->level[0].rect;

  for (int y = 0; y < rect.height; y++)
    {
      const float *restrict from = ew_planes_row (stops->level, 0, y);
      float *restrict to = ew_planes_row (slice->level, 0, y);

      for (int x = 0; x < rect.width; x++)
        {
          const float d = from[x] - anchor,
                      square = d * d * (1 / (EW_SHAPE_WIDTH * EW_SHAPE_WIDTH));

          to[x] = d - d / (1 + square * square);
        }
    }
  ew_pyramid_reduce (slice);
  for (int i = 0; i < top; i++)
    for (int y = 0; y < slice->level[i].rect.height; y++)
      {
        const float *guide = ew_planes_row (&stops->level[i], 0, y),
                    *fine = ew_planes_row (&slice->level[i], 0, y);
        float *restrict band = ew_planes_row (&bands->level[i], 0, y);
        const int width = slice->level[i].rect.width;

        ew_pyramid_enlarge_row (&slice->level[i + 1], 0, y, row, width);
        for (int x = 0; x < width; x++)
          {
            const float share = 1 - fabsf (guide[x] - anchor);

            band[x] += 0.5f * (share + fabsf (share)) * (fine[x] - row[x]);
          }
      }
}

static EwError
find_base (const EwPlanes *out, float *row, EwScratch *scratch)
{
  const EwRect rect = out->rect;
  const EwPlanes base = ew_planes_select (out, EW_SHAPES_BASE, 1);
  EwPyramid stops, slice, bands;
  float low = INFINITY, high = -INFINITY;

  EW_TRY (ew_pyramid_borrow (&stops, rect, 1, scratch));
  EW_TRY (ew_pyramid_borrow (&slice, rect, 1, scratch));
  EW_TRY (ew_pyramid_borrow (&bands, rect, 1, scratch));
  ew_planes_copy (stops.level, out);
  ew_pyramid_reduce (&stops);

  const int top = ew_clamp ((int)lround (log2 (WIDEST_TEXTURE * ew_max (rect.width, rect.height))),
                            0, stops.levels - 1);

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        low = fminf (low, *ew_planes_at (out, EW_SHAPES_STOPS, x, y));
        high = fmaxf (high, *ew_planes_at (out, EW_SHAPES_STOPS, x, y));
      }
  for (int i = 0; i < top; i++)
    ew_planes_fill (&bands.level[i], 0);
  ew_planes_copy (&bands.level[top], &stops.level[top]);
  for (int anchor = (int)floorf (low); anchor <= (int)ceilf (high); anchor++)
    add_slice (&stops, &slice, &bands, top, (float)anchor, row);
  for (int i = top - 1; i >= 0; i--)
    for (int y = 0; y < bands.level[i].rect.height; y++)
      {
        ew_pyramid_enlarge_row (&bands.level[i + 1], 0, y, row, bands.level[i].rect.width);
        for (int x = 0; x < bands.level[i].rect.width; x++)
          *ew_planes_at (&bands.level[i], 0, x, y) += row[x];
      }
  ew_planes_copy (&base, bands.level);
  return NULL;
}

/* A bell over the distance from what is blown. It is level there, so it adds nothing to the fade's
 * own slope, and too wide to show as a glow. */
static void
find_white (const EwPlanes *out)
{
  const EwPlanes near = ew_planes_select (out, EW_SHAPES_NEAR_WHITE, 1);
  const float sigma = GLOW * (float)ew_max (out->rect.width, out->rect.height);

  for (int y = 0; y < out->rect.height; y++)
    for (int x = 0; x < out->rect.width; x++)
      *ew_planes_at (&near, 0, x, y)
          = 4 * sigma
            * ew_smooth_ramp (*ew_planes_at (out, EW_SHAPES_STOPS, x, y), WHITE, NOT_WHITE);
  ew_distance_spread (&near, NULL);
  for (int y = 0; y < out->rect.height; y++)
    for (float *at = ew_planes_row (&near, 0, y), *end = at + out->rect.width; at < end; at++)
      *at = expf (-0.5f * *at * *at / (sigma * sigma));
}

static EwError
analyze (const int index, EwScratch *scratch, void *data)
{
  const Work *work = data;
  const EwPlanes *out = &work->shapes->planes, stops = ew_planes_select (out, EW_SHAPES_STOPS, 1);
  float *row = ew_scratch_alloc (scratch, out->rect.width, sizeof *row);
  EwPyramid whole;

  (void)index;
  if (!row)
    return ew_error_memory;
  EW_TRY (ew_pyramid_borrow (&whole, out->rect, 2, scratch));
  ew_planes_copy (whole.level, &work->small);
  EW_TRY (ew_pyramid_fill_holes (&whole, scratch));
  ew_planes_copy (&stops, whole.level);
  find_white (out);

  const EwPlanes near_sun = ew_planes_select (out, EW_SHAPES_NEAR_SUN, 1);

  EW_TRY (ew_suns_find (&stops, &near_sun, scratch));
  return find_base (out, row, scratch);
}

/* How far a pixel lies outside the range of its two neighbors: nothing along an edge or a ramp. */
static float
peak (const float *at, const ptrdiff_t step)
{
  return fmaxf (fmaxf (at[0] - fmaxf (at[-step], at[step]), fminf (at[-step], at[step]) - at[0]),
                0);
}

/* Gives the filter its guide, the roughness, and the weight. */
static EwError
to_roughness (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      {
        const float *at = ew_planes_at (in, SMALL_STOPS, x, y),
                    *weight = ew_planes_at (in, SMALL_WEIGHT, x, y);
        const float across = weight[-1] * weight[1] > 0 ? peak (at, 1) : 0;
        const float down = weight[-in->stride] * weight[in->stride] > 0 ? peak (at, in->stride) : 0;

        *ew_planes_at (out, 0, x, y) = EW_GUIDE_PER_STOP * at[0];
        *ew_planes_at (out, 1, x, y) = 100 * fminf (2 * (across + down), 5 * ROUGH);
        *ew_planes_at (out, 2, x, y) = weight[0];
      }
  return NULL;
}

static EwError
to_textured (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (int x = out->rect.x; x < ew_rect_right (out->rect); x++)
      *ew_planes_at (out, 0, x, y)
          = ew_smooth_ramp (*ew_planes_at (in, 0, x, y), 100 * SMOOTH, 100 * ROUGH);
  return NULL;
}

/* The roughness is averaged along the edges, so that a sky gets none from the tree before it. */
static EwError
find_texture (EwField *small, const EwPlanes *out, EwJob *job)
{
  const EwFilter filter
      = { .radius = fmaxf (0.025f * (float)ew_max (small->width, small->height), 1),
          .threshold = 0.7f * EW_GUIDE_PER_STOP,
          .guides = 1,
          .values = 1,
          .quality = EW_QUALITY_NORMAL,
          .engine = EW_ENGINE_GRID };
  EwField *mean = ew_field_filter (ew_field_map (&(EwMap){ to_roughness, 3, 1, NULL, 0 },
                                                 (EwField *[]){ ew_field_ref (small) }, 1),
                                   &filter);
  EwField *textured = ew_field_map (&(EwMap){ to_textured, 1, 0, NULL, 0 }, &mean, 1);
  const EwPlanes plane = ew_planes_select (out, EW_SHAPES_TEXTURED, 1);
  const EwError error = textured ? ew_field_fetch (textured, &plane, job) : ew_error_memory;

  ew_field_unref (textured);
  return error;
}

EwError
ew_shapes_find (EwShapes *shapes, EwField *picture, const EwLuminance luminance, EwJob *job)
{
  Work work = { .shapes = shapes };
  const int factor = ew_reduction_for (ew_field_extent (picture), LONGEST_SIDE, SIZE_MAX);
  EwField *reduced = ew_field_reduce (ew_field_ref (picture), factor);

  EW_TRY (ew_field_compute (
      ew_field_map (&(EwMap){ to_stops, 2, 0, &luminance, sizeof luminance }, &reduced, 1),
      &work.small, job));

  EwError error = ew_planes_alloc (&shapes->planes, work.small.rect, EW_SHAPES_CHANNELS);

  if (!error)
    error = ew_job_run (job, 1, analyze, &work);

  EwField *small = ew_field_from_planes (&work.small);

  if (!error)
    error = small ? find_texture (small, &shapes->planes, job) : ew_error_memory;
  ew_field_unref (small);
  if (error)
    ew_planes_free (&shapes->planes);
  shapes->factor = error ? 0 : factor;
  return error;
}
