/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The band is worked out on a copy in which a face has about the same width whatever the photo, and
 * is then enlarged. Pores are what a slight blur takes, and shading what the bilateral filter
 * leaves of the rest. Hair, brows and cloth may have the color of skin, but have far stronger
 * strands. */
#include "core/tools/skin/band.h"

#include <string.h>

#include "core/base/quantile.h"
#include "core/engines/filter.h"
#include "core/fields/blur.h"
#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/tools/skin/shapes.h"

/* The size of blotches in the copy's pixels. */
#define BLOTCH 7.0f
#define THRESHOLD 8.5f
/* The root mean square of L* in strands, at L* 60, that is surely skin: at least this, and on a
 * face with deep pores or noise this many times what its cheeks have, up to a limit. */
#define CALM 1.6f
#define CALM_PER_CHEEK 1.5f
#define ROUGHEST 5.0f
/* Off the face, where hair and cloth are, only this share of that. */
#define BODY_PER_FACE 0.7f
/* Times as much is surely not. */
#define BUSY 1.65f
/* Under the user's brush, skin may be this many times as rough. */
#define PAINTED 1.5f
/* A shape is mostly in the lightness, so this much of the color is evened all the same. */
#define COLOR_ON_SHAPES 0.65f
/* In widths from a face: where its own colors give way to the palette. */
#define OWN_COLORS 1.5f
#define PALETTE 2.5f
/* Strands are averaged over squares of this side. */
#define PATCH 3
#define CACHE_BYTES ((size_t)32 << 20)

enum
{
  STRAND_BLUR = 8,
  MASK_BLUR = 3,
  CHEEK_SAMPLES = 64,
};

typedef struct
{
  EwSkinPlaces places;
  float unit; /* of the copy's pixels, in those of the layer at full size */
  float calm;
} Finder;

/* Radii. Pores have no color of their own, so that loses only its noise. */
typedef struct
{
  int lightness, color;
} PoreBlurs;

/* Gives Lab without the pores, the alpha, and the square of the strands. */
static EwError
split_off_pores (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const PoreBlurs *blurs = args;
  const EwPlanes fine = ew_planes_select (out, 4, 1);
  EwPlanes lightness = ew_planes_select (in, 0, 2), coarse;

  lightness.plane[1] = in->plane[3];
  EW_TRY (ew_planes_borrow (&coarse, out->rect, 1, scratch));
  EW_TRY (ew_blur_weighted (in, blurs->color, out, scratch));
  EW_TRY (ew_blur_weighted (&lightness, blurs->lightness, out, scratch));
  EW_TRY (ew_blur_weighted (&lightness, 1, &fine, scratch));
  EW_TRY (ew_blur_weighted (&lightness, STRAND_BLUR, &coarse, scratch));
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *restrict level = ew_planes_row (&coarse, 0, y);
      const float *restrict own = ew_planes_at (in, 0, out->rect.x, y);
      const float *restrict own_alpha = ew_planes_at (in, 3, out->rect.x, y);
      float *restrict alpha = ew_planes_row (out, 3, y);
      float *restrict strands = ew_planes_row (out, 4, y);

      /* In a darker place the same strands are fainter, and noise is not. */
      for (int x = 0; x < out->rect.width; x++)
        {
          const float strand = (strands[x] - level[x]) * 110 / (fabsf (level[x]) + 50);

          strands[x] = strand * strand;
          alpha[x] = own_alpha[x] > 0 && fabsf (own[x]) < EW_WILD ? own_alpha[x] : 0;
        }
    }
  return NULL;
}

static EwError
soften (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const EwPlanes blurred = ew_fold_around (*in, 1, EW_FOLD_MEAN);

  (void)args, (void)scratch;
  ew_planes_copy (out, &blurred);
  return NULL;
}

static float
away_from_faces (const EwFaces *faces, const EwPoint place)
{
  float nearest = PALETTE;

  for (const EwFace *face = faces->face; face < faces->face + faces->count; face++)
    nearest = fminf (nearest, ew_point_distance (place, face->pose.center) / face->pose.width);
  return ew_ramp (nearest, OWN_COLORS, PALETTE);
}

static float
skin_at (const EwSkinPlaces *places, const EwPoint place, const EwTint tint)
{
  float skin = ew_people_at (places->people, EW_PEOPLE_SKIN, place);

  if (!places->by_color && !places->survey->has_marks)
    return skin;

  const float marked = ew_palette_at (&places->survey->marked, tint);

  if (places->by_color)
    skin = fmaxf (skin, away_from_faces (&places->people->faces, place)
                            * ew_palette_at (&places->survey->palette, tint));
  return marked < 0 ? skin * (1 + marked) : fmaxf (skin, marked);
}

/* Takes the picture without pores and the strands. Gives the mask, what can be painted, and where
 * the layer is. */
static void
judge_row (const EwPlanes *in, const Finder *finder, const int y, const EwPlanes *found)
{
  const float *l = ew_planes_row (in, 0, y), *a = ew_planes_row (in, 1, y);
  const float *b = ew_planes_row (in, 2, y), *alpha = ew_planes_row (in, 3, y);
  const float *strands = ew_planes_row (&in[1], 0, y);
  const float on_body = fmaxf (BODY_PER_FACE * finder->calm, CALM);
  const float rough = PAINTED * PAINTED * finder->calm * finder->calm;
  float *skin = ew_planes_row (found, 0, y), *paintable = ew_planes_row (found, 1, y);
  float *cover = ew_planes_row (found, 2, y);

  for (int x = 0; x < in->rect.width; x++)
    {
      const EwPoint place
          = { ((float)(in->rect.x + x) + 0.5f) * finder->unit, ((float)y + 0.5f) * finder->unit };
      const float likely
          = alpha[x] > 0 ? skin_at (&finder->places, place, ew_tint (l[x], a[x], b[x])) : 0;
      const float head
          = likely > 0 ? ew_people_at (finder->places.people, EW_PEOPLE_HEAD, place) : 0;
      const float calm = on_body + head * head * (finder->calm - on_body);

      skin[x] = likely * ew_ramp (strands[x], BUSY * BUSY * calm * calm, calm * calm)
                * ew_ramp (l[x], 2, 6);
      paintable[x] = ew_ramp (strands[x], BUSY * BUSY * rough, rough);
      cover[x] = alpha[x] > 0 ? 1 : 0;
    }
}

/* Takes those two, then all that the filter takes away, and how much of that is blotches. */
static EwError
find_band (const EwPlanes *in, const EwPlanes *out, const void *finder, EwScratch *scratch)
{
  const EwPlanes mask = ew_planes_select (out, EW_BAND_MASK, 2);
  EwPlanes found;

  EW_TRY (ew_planes_borrow (&found, in->rect, 3, scratch));
  for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
    judge_row (in, finder, y, &found);
  EW_TRY (ew_blur_weighted (&found, MASK_BLUR, &mask, scratch));
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      const float *restrict cover = ew_planes_at (&found, 2, out->rect.x, y);
      const float *restrict lightness = ew_planes_at (in, 0, out->rect.x, y);
      const float *restrict share = ew_planes_at (&in[3], 0, out->rect.x, y);
      float *restrict poreless = ew_planes_row (out, EW_BAND_PORELESS, y);

      for (int c = 0; c < 3; c++)
        {
          const float *restrict taken = ew_planes_at (&in[2], c, out->rect.x, y);
          float *restrict to = ew_planes_row (out, c, y);

          const float least = c > 0 ? COLOR_ON_SHAPES : 0;

          for (int x = 0; x < out->rect.width; x++)
            to[x] = (least + (1 - least) * share[x]) * taken[x];
        }
      for (int x = 0; x < out->rect.width; x++)
        poreless[x] = cover[x] > 0 ? lightness[x] : 0;
      memcpy (ew_planes_row (out, EW_BAND_COVER, y), cover, out->rect.width * sizeof *cover);
    }
  return NULL;
}

/* The first less the second, with the alpha of the first. */
static EwError
subtract (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  for (int c = 0; c < 4; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict from = ew_planes_row (in, c, y), *restrict alpha
                                                               = ew_planes_row (in, 3, y);
        const float *restrict less = ew_planes_row (&in[1], c % 3, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = c == 3 ? alpha[x] : alpha[x] > 0 ? from[x] - less[x] : 0;
      }
  return NULL;
}

/* From the strands on the cheeks of `face`. A pixel of `strands` is `unit` wide. */
static EwError
measure_calm (EwField *strands, const float unit, const EwFace *face, float *calm, EwJob *job)
{
  const EwPose pose = ew_pose_scale (face->pose, 1 / unit);
  const EwRect rect = ew_rect_grow ((EwRect){ (int)pose.center.x, (int)pose.center.y, 1, 1 },
                                    (int)(0.36f * pose.width) + 1);
  float samples[CHEEK_SAMPLES];
  EwPlanes cheeks;

  EW_TRY (ew_field_compute (ew_field_frame (ew_field_ref (strands), rect), &cheeks, job));
  for (int i = 0; i < CHEEK_SAMPLES; i++)
    {
      const EwRect step = ew_rect_nth ((EwRect){ 0, 0, 4, CHEEK_SAMPLES / 8 }, i / 2);
      const EwPoint at = ew_pose_to_picture (
          &pose, (EwPoint){ (i % 2 ? 1.0f : -1.0f) * (0.15f + 0.04f * (float)step.x),
                            0.02f + 0.02f * (float)step.y });

      samples[i] = ew_planes_between (&cheeks, 0, at.x - (float)rect.x, at.y - (float)rect.y);
      samples[i] = samples[i] < EW_WILD ? samples[i] : 0;
    }
  ew_planes_free (&cheeks);
  *calm = fminf (fmaxf (CALM_PER_CHEEK * sqrtf (ew_quantile (samples, CHEEK_SAMPLES, 0.5f)), CALM),
                 ROUGHEST);
  return NULL;
}

EwError
ew_skin_band (const EwLayer *layer, const EwSkinPlaces *places, const float size,
              const EwFace *face, EwField **band, EwJob *job)
{
  const int factor = ew_max ((int)(size / BLOTCH + 0.25f), 1);
  const float blotch = size / (float)factor;
  /* Reducing and enlarging are a slight blur themselves. */
  const PoreBlurs blurs = {
    ew_max ((int)lroundf (1.5f * blotch * blotch / (BLOTCH * BLOTCH) - (factor > 1 ? 0.5f : 0)), 1),
    factor == 1
  };
  const EwFilter filter = { .radius = blotch,
                            .threshold = THRESHOLD,
                            .guides = 3,
                            .filter_guide = true,
                            .quality = EW_QUALITY_NORMAL,
                            .engine = EW_ENGINE_GRID };
  EwField *linear = ew_layer_field (layer, layer->extent, EW_MODEL_LINEAR);
  EwField *lab = ew_field_lab_from_linear (factor > 1 ? ew_field_reduce (linear, factor) : linear,
                                           &layer->space);
  EwField *split = ew_field_cache (
      ew_field_map (&(EwMap){ split_off_pores, 5, STRAND_BLUR, &blurs, sizeof blurs }, &lab, 1),
      CACHE_BYTES);

  if (!split)
    return ew_error_memory;

  const int width = split->width, height = split->height;
  Finder finder = { *places, (float)factor / places->scale, CALM };
  EwField *patches = ew_field_pick (
      ew_field_reduce (ew_field_pick (ew_field_ref (split), (int[]){ 4, 3 }, 2), PATCH),
      (int[]){ 0 }, 1);
  EwField *strands = ew_field_map (&(EwMap){ soften, 1, 1, NULL, 0 }, &patches, 1);
  const EwError error
      = face ? measure_calm (strands, PATCH * finder.unit, face, &finder.calm, job) : NULL;
  EwField *poreless = ew_field_pick (split, (int[]){ 0, 1, 2, 3 }, 4);
  EwField *smooth = ew_field_filter (ew_field_ref (poreless), &filter);
  EwField *taken
      = ew_field_cache (ew_field_map (&(EwMap){ subtract, 4, 0, NULL, 0 },
                                      (EwField *[]){ ew_field_ref (poreless), smooth }, 2),
                        CACHE_BYTES);
  EwField *share = ew_skin_share_of_blotches (ew_field_ref (taken));
  EwField *found = ew_field_cache (
      ew_field_map (
          &(EwMap){ find_band, EW_BAND_CHANNELS, MASK_BLUR, &finder, sizeof finder },
          (EwField *[]){ poreless, ew_field_enlarge (strands, PATCH, width, height), taken, share },
          4),
      CACHE_BYTES);

  if (error)
    {
      ew_field_unref (found);
      return error;
    }
  *band = factor > 1 ? ew_field_enlarge (found, factor, layer->extent.width, layer->extent.height)
                     : found;
  return *band ? NULL : ew_error_memory;
}
