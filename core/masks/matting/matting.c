/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/matting/matting.h"

#include "core/base/ramp.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/masks/matting/colors.h"
#include "core/masks/matting/sample.h"
#include "core/masks/matting/solve.h"

#include <stdlib.h>

#define MOST_PIXELS 2000000
#define LONGEST_SIDE 8192
/* Sides whose colors are this near, squared, tell little of a pixel's share. */
#define ALIKE 0.004f

/* The model's channels. */
enum
{
  FRONT = 0,
  BACK = 3,
  SHARE = 6,
  FREEDOM, /* how far a full-size pixel's own color may change its share */
  MODEL_CHANNELS,
};

typedef struct
{
  const EwTrimap *trimap;
  const EwPlanes *rough;
  float width;
} Outline;

/* Gives each channel as a number from 0 to 1, and a full weight: the colors of transparent pixels
 * count too, since they may be the hair that is to come back. */
static EwError
tame (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const EwPlanes weight = ew_planes_select (out, out->channels - 1, 1);

  (void)args, (void)scratch;
  ew_planes_fill (&weight, 1);
  for (int c = 0; c < out->channels - 1; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict from = ew_planes_row (in, c, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = ew_ramp (from[x], 0, 1);
      }
  return NULL;
}

static EwError
read_small (EwField *field, const int channels, const int factor, EwPlanes *small, EwJob *job)
{
  EwField *reduced = ew_field_reduce (
      ew_field_map (&(EwMap){ .func = tame, .channels = channels + 1 }, &field, 1), factor);

  return ew_field_compute (ew_field_pick (reduced, (int[]){ 0, 1, 2 }, channels), small, job);
}

static void
drop_model (EwMatting *matting)
{
  ew_field_unref (matting->model);
  matting->model = NULL;
}

EwError
ew_matting_start (EwMatting *matting, const EwLayer *layer, EwField *rough, EwJob *job)
{
  const EwRect extent = layer->extent;
  const int factor = ew_reduction_for (extent, LONGEST_SIDE, MOST_PIXELS);

  drop_model (matting);
  ew_planes_free (&matting->rough);
  matting->factor = 0;
  EW_TRY (read_small (rough, 1, factor, &matting->rough, job));
  if (!matting->photo.channels)
    EW_TRY (read_small (ew_layer_field (layer, extent, EW_MODEL_PERCEPTUAL), 3, factor,
                        &matting->photo, job));
  matting->factor = factor;
  return NULL;
}

static EwError
find_outline (const int index, EwScratch *scratch, void *data)
{
  const Outline *outline = data;

  (void)index;
  return ew_trimap_find (outline->trimap, outline->rough, outline->width, scratch);
}

/* A pixel is free beside one that is mixed, or that is on the other side. */
static void
find_freedom (const EwTrimap *trimap, const EwPlanes *model)
{
  const EwRect rect = model->rect;

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const bool unknown = trimap->places[(size_t)y * rect.width + x] >= EW_UNKNOWN;
        float low = 1, high = 0;

        for (int i = 0; unknown && i < 9; i++)
          {
            const float share
                = *ew_planes_at (model, SHARE, ew_clamp (x + i % 3 - 1, 0, rect.width - 1),
                                 ew_clamp (y + i / 3 - 1, 0, rect.height - 1));

            low = share < low ? share : low;
            high = share > high ? share : high;
          }
        *ew_planes_at (model, FREEDOM, x, y) = ew_ramp (high * (1 - low), 0.005f, 0.06f);
      }
}

static EwError
fill_model (const EwMatting *matting, const EwTrimap *trimap, const EwPlanes *model, EwJob *job)
{
  const EwPlanes guess = ew_planes_select (model, SHARE, 2),
                 matte = ew_planes_select (model, SHARE, 1),
                 sides = ew_planes_select (model, FRONT, 6);

  EW_TRY (ew_matte_sample (trimap, &guess, job));
  EW_TRY (ew_matte_solve (&matting->photo, &guess, job));
  EW_TRY (ew_matte_colors (&matting->photo, &matte, &sides, job));
  find_freedom (trimap, model);
  return NULL;
}

EwError
ew_matting_solve (EwMatting *matting, const float width, const EwDab *dabs, const int count,
                  const float scale, EwJob *job)
{
  const EwTrimap trimap
      = { matting->photo, malloc ((size_t)matting->photo.rect.width * matting->photo.rect.height) };
  EwPlanes model = { 0 };
  EwError error
      = trimap.places
            ? ew_job_run (job, 1, find_outline,
                          &(Outline){ &trimap, &matting->rough, width / (float)matting->factor })
            : ew_error_memory;

  drop_model (matting);
  if (!error)
    {
      ew_trimap_paint (&trimap, dabs, count, scale / (float)matting->factor);
      error = ew_planes_alloc (&model, matting->photo.rect, MODEL_CHANNELS);
    }
  if (!error)
    error = fill_model (matting, &trimap, &model, job);
  free (trimap.places);
  if (!error)
    matting->model = ew_field_from_planes (&model);
  ew_planes_free (&model);
  return error || matting->model ? error : ew_error_memory;
}

static void
cut_pixel (const EwPlanes *in, const EwPlanes *out, const bool enlarged, const int x, const int y)
{
  float share = *ew_planes_at (&in[1], SHARE, x, y), pixel[3], front[3], back[3], along = 0,
        span = ALIKE;

  for (int c = 0; c < 3; c++)
    {
      pixel[c] = ew_ramp (*ew_planes_at (in, c, x, y), 0, 1);
      front[c] = *ew_planes_at (&in[1], FRONT + c, x, y);
      back[c] = *ew_planes_at (&in[1], BACK + c, x, y);
      along += (pixel[c] - back[c] - share * (front[c] - back[c])) * (front[c] - back[c]);
      span += (front[c] - back[c]) * (front[c] - back[c]);
    }
  if (enlarged)
    share = ew_ramp (share + *ew_planes_at (&in[1], FREEDOM, x, y) * along / span, 0, 1);
  for (int c = 0; c < 3 && share < 1; c++)
    {
      ew_colors_explain (pixel[c], share, &front[c], &back[c]);
      *ew_planes_at (out, c, x, y) += ew_ramp (front[c], 0, 1) - pixel[c];
    }
  *ew_planes_at (out, 3, x, y) = share;
}

/* Takes the layer and the model. */
static EwError
cut_out (const EwPlanes *in, const EwPlanes *out, const void *enlarged, EwScratch *scratch)
{
  const EwPlanes share = ew_planes_select (&in[1], SHARE, 1), matte = ew_planes_select (out, 3, 1);

  (void)scratch;
  ew_planes_copy (out, in);
  ew_planes_copy (&matte, &share);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *freedom = ew_planes_row (&in[1], FREEDOM, y);

      for (int x = 0; x < out->rect.width; x++)
        if (freedom[x] > 0)
          cut_pixel (in, out, *(const bool *)enlarged, out->rect.x + x, y);
    }
  return NULL;
}

EwField *
ew_matting_subject (const EwMatting *matting, const EwLayer *layer)
{
  const bool enlarged = matting->factor > 1;
  EwField *model = ew_field_ref (matting->model);

  if (enlarged)
    model = ew_field_enlarge (model, matting->factor, layer->extent.width, layer->extent.height);
  return ew_field_map (
      &(EwMap){ cut_out, 4, 0, &enlarged, sizeof enlarged },
      (EwField *[]){ ew_layer_field (layer, layer->extent, EW_MODEL_PERCEPTUAL), model }, 2);
}

void
ew_matting_clear (EwMatting *matting)
{
  drop_model (matting);
  ew_planes_free (&matting->photo);
  ew_planes_free (&matting->rough);
  matting->factor = 0;
}
