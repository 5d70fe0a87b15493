/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/sky/photo.h"

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/fields/pyramid.h"
#include "core/fields/store.h"
#include "core/masks/sky/border.h"

/* Of the small copy: 320 by 240. */
#define SMALL_PIXELS 76800.0
/* The exposure puts this share of the picture below WHITE. */
#define BELOW_WHITE 0.96f
#define WHITE 0.9f
/* Light is clipped here, so that a sun is a flat disc and not the strongest edge there is. */
#define BRIGHTEST 2.0f

EwError
ew_sky_extend (const EwPlanes *colors, const EwPlanes *known, EwPlanes *extended,
               EwScratch *scratch)
{
  EwPyramid pyramid;

  EW_TRY (ew_pyramid_borrow (&pyramid, colors->rect, 4, scratch));

  const EwPlanes weights = ew_planes_select (pyramid.level, 3, 1);

  ew_planes_copy (pyramid.level, colors);
  ew_planes_copy (&weights, known);
  *extended = ew_planes_select (pyramid.level, 0, 3);
  return ew_pyramid_fill_holes (&pyramid, scratch);
}

static void
convert (const EwPlanes *full, const EwSpace *space)
{
  float matrix[9];

  ew_space_convert (space, &ew_space_srgb, 1, matrix);
  for (int y = 0; y < full->rect.height; y++)
    for (int x = 0; x < full->rect.width; x++)
      {
        const float r = *ew_planes_at (full, 0, x, y), g = *ew_planes_at (full, 1, x, y);
        const float b = *ew_planes_at (full, 2, x, y);
        float *alpha = ew_planes_at (full, 3, x, y);
        const bool is_tame = fabsf (r) + fabsf (g) + fabsf (b) + fabsf (*alpha) < 3 * EW_WILD;

        for (ptrdiff_t c = 0; c < 3; c++)
          {
            const float value = matrix[3 * c] * r + matrix[3 * c + 1] * g + matrix[3 * c + 2] * b;

            *ew_planes_at (full, (int)c, x, y) = is_tame && value > 0 ? value : 0;
          }
        *alpha = *alpha <= 0 ? 0 : is_tame ? ew_ramp (*alpha, 0, 1) : -1;
      }
}

/* Sets a pixel of `small` to the mean of what it covers of `full`. */
static void
shrink_at (const EwPlanes *full, const EwPlanes *small, const int x, const int y)
{
  const double wide = (double)full->rect.width / small->rect.width;
  const double high = (double)full->rect.height / small->rect.height;
  const double left = x * wide, right = fmin (left + wide, full->rect.width);
  const double top = y * high, bottom = fmin (top + high, full->rect.height);
  double sums[3] = { 0 }, total = 0;

  for (int v = (int)top; v < bottom; v++)
    for (int u = (int)left; u < right; u++)
      {
        const double across = (u + 1 < right ? u + 1 : right) - (u > left ? u : left);
        const double down = (v + 1 < bottom ? v + 1 : bottom) - (v > top ? v : top);
        const double weight = across * down * ew_ramp (*ew_planes_at (full, 3, u, v), 0, 1);

        for (int c = 0; c < 3; c++)
          sums[c] += weight * *ew_planes_at (full, c, u, v);
        total += weight;
      }
  for (int c = 0; c < 3; c++)
    *ew_planes_at (small, c, x, y) = total > 0 ? (float)(sums[c] / total) : 0;
  *ew_planes_at (small, 3, x, y) = total > 0.01 * wide * high;
}

static EwError
shrink_row (const int y, EwScratch *scratch, void *data)
{
  const EwSkyPhoto *photo = data;

  (void)scratch;
  for (int x = 0; x < photo->small.rect.width; x++)
    shrink_at (&photo->full, &photo->small, x, y);
  return NULL;
}

static void
amplify (const EwPlanes *planes, const float gain)
{
  for (int c = 0; c < 3; c++)
    for (int y = 0; y < planes->rect.height; y++)
      for (int x = 0; x < planes->rect.width; x++)
        {
          float *value = ew_planes_at (planes, c, x, y);

          *value = gain * *value < BRIGHTEST ? gain * *value : BRIGHTEST;
        }
}

static EwError
expose (const EwSkyPhoto *photo, EwScratch *scratch)
{
  const EwPlanes *small = &photo->small;
  const int pixels = (int)ew_rect_area (small->rect);
  float *values = ew_scratch_alloc (scratch, pixels, sizeof *values);
  size_t count = 0;

  if (!values)
    return ew_error_memory;
  for (int i = 0; i < pixels; i++)
    if (*ew_sky_at (small, 3, i) > 0)
      values[count++] = fmaxf (*ew_sky_at (small, 1, i), *ew_sky_at (small, 2, i));

  const float gain = count ? WHITE / (ew_quantile (values, count, BELOW_WHITE) + 1e-20f) : 1;

  amplify (&photo->full, gain);
  amplify (small, gain);
  return NULL;
}

EwError
ew_sky_photo_read (const EwLayer *layer, EwSkyPhoto *photo, EwJob *job, EwScratch *scratch)
{
  const EwRect rect = { 0, 0, layer->extent.width, layer->extent.height };
  const double scale = fmin (sqrt (SMALL_PIXELS / (double)ew_rect_area (rect)), 1);
  const EwRect small = { 0, 0, (int)ceil (scale * rect.width), (int)ceil (scale * rect.height) };
  EwPlanes filled, copy;

  EW_TRY (ew_planes_borrow (&photo->full, rect, 4, scratch));
  EW_TRY (ew_planes_borrow (&photo->small, small, 4, scratch));
  EW_TRY (ew_planes_borrow (&photo->lab, small, 3, scratch));
  EW_TRY (layer->field ? ew_field_fetch (layer->field, &photo->full, job) : ew_error_memory);
  convert (&photo->full, &layer->space);
  ew_sky_drop_border (&photo->full);
  EW_TRY (ew_job_run (job, small.height, shrink_row, photo));
  EW_TRY (expose (photo, scratch));

  const EwPlanes alpha = ew_planes_select (&photo->small, 3, 1);

  EW_TRY (ew_sky_extend (&photo->small, &alpha, &filled, scratch));
  ew_planes_copy (&photo->small, &filled);
  EW_TRY (ew_planes_alloc (&copy, small, 3));
  ew_planes_copy (&copy, &filled);

  EwField *lab = ew_field_lab_from_linear (ew_field_from_planes (&copy), &ew_space_srgb);
  const EwError error = lab ? ew_field_fetch (lab, &photo->lab, job) : ew_error_memory;

  ew_field_unref (lab);
  return error;
}
