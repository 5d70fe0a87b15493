/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The band is worked out on a copy in which a face has about the same width whatever the photo, and
 * is then enlarged. Pores are what a slight blur takes, and shading what the bilateral filter
 * leaves of the rest. Hair, brows and cloth may have the color of skin, but have far stronger
 * strands. */
#include "core/tools/skin/skin.h"

#include "core/engines/filter.h"
#include "core/fields/blur.h"
#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/tools/skin/survey.h"

#include <string.h>

/* The size of blotches, as a share of a face's width, and in the copy's pixels. */
#define BLOTCH_PER_FACE (1.0f / 36)
#define BLOTCH 7.0f
#define LEAST_BLOTCH 2.0f
/* With no skin to go by, a face is taken to fill this share of the shorter side. */
#define USUAL_FACE 0.4f
#define THRESHOLD 6.0f
/* The root mean square of L* in strands, at L* 60: surely skin, and surely not. */
#define CALM 1.6f
#define BUSY 2.8f
/* Strands are averaged over squares of this side. */
#define PATCH 3
#define CACHE_BYTES ((size_t)48 << 20)

enum
{
  STRAND_BLUR = 8,
  MASK_BLUR = 3,
};

/* The band's channels after its L*, a* and b*. */
enum
{
  BAND_MASK = 3,
  BAND_PORELESS, /* L*, times the mask */
  BAND_CHANNELS,
};

typedef struct
{
  EwPortrait portrait;
  EwSkinSurvey survey;
  /* The settings that `band` was made for; it is NULL before. */
  double made_for[EW_SKIN_N_PARAMS];
  EwField *band;
  float size;
} State;

typedef struct
{
  float amount, pores;
  bool shows_mask;
} Mix;

/* Gives Lab without the pores, the alpha, and the square of the strands. */
static EwError
split_off_pores (const EwPlanes *in, const EwPlanes *out, const void *pore_blur, EwScratch *scratch)
{
  const EwPlanes fine = ew_planes_select (out, 4, 1);
  EwPlanes lightness = ew_planes_select (in, 0, 2), coarse;

  lightness.plane[1] = in->plane[3];
  EW_TRY (ew_planes_borrow (&coarse, out->rect, 1, scratch));
  EW_TRY (ew_blur_weighted (in, *(const int *)pore_blur, out, scratch));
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

/* Takes the picture without pores, that smoothed, and the strands. */
static EwError
find_band (const EwPlanes *in, const EwPlanes *out, const void *palette, EwScratch *scratch)
{
  EwPlanes found, mask; /* `found` has the mask before its blur, and where the layer is */

  EW_TRY (ew_planes_borrow (&found, in->rect, 2, scratch));
  EW_TRY (ew_planes_borrow (&mask, out->rect, 1, scratch));
  for (int y = in->rect.y; y < ew_rect_bottom (in->rect); y++)
    {
      const float *l = ew_planes_row (in, 0, y), *a = ew_planes_row (in, 1, y),
                  *b = ew_planes_row (in, 2, y), *alpha = ew_planes_row (in, 3, y);
      const float *strands = ew_planes_row (&in[2], 0, y);
      float *skin = ew_planes_row (&found, 0, y), *cover = ew_planes_row (&found, 1, y);

      for (int x = 0; x < in->rect.width; x++)
        {
          const float calm = alpha[x] > 0 ? ew_ramp (strands[x], BUSY * BUSY, CALM * CALM)
                                                * ew_ramp (l[x], 4, 10)
                                          : 0;

          skin[x] = calm > 0 ? calm * ew_palette_at (palette, ew_tint (l[x], a[x], b[x])) : 0;
          cover[x] = alpha[x] > 0 ? 1 : 0;
        }
    }
  EW_TRY (ew_blur_weighted (&found, MASK_BLUR, &mask, scratch));
  for (int c = 0; c < BAND_CHANNELS; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict share = ew_planes_row (&mask, 0, y);
        const float *restrict alpha = ew_planes_at (in, 3, out->rect.x, y);
        const float *restrict poreless = ew_planes_at (&in[0], c < 3 ? c : 0, out->rect.x, y);
        const float *restrict smooth = ew_planes_at (&in[1], c % 3, out->rect.x, y);
        float *restrict to = ew_planes_row (out, c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x] = alpha[x] > 0 ? share[x]
                                     * (c < 3            ? poreless[x] - smooth[x]
                                        : c == BAND_MASK ? 1
                                                         : poreless[x])
                               : 0;
      }
  return NULL;
}

static EwField *
band_of (const EwRecipe *recipe, const EwPalette *palette, const float size)
{
  const EwLayer *layer = recipe->layer;
  const int factor = ew_max ((int)lroundf (size / BLOTCH), 1);
  const float blotch = size / (float)factor;
  const int pore_blur
      = ew_clamp ((int)lroundf (3 * blotch * blotch / (BLOTCH * BLOTCH)), 1, STRAND_BLUR - 2);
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
      ew_field_map (&(EwMap){ split_off_pores, 5, STRAND_BLUR, &pore_blur, sizeof pore_blur }, &lab,
                    1),
      CACHE_BYTES);

  if (!split)
    return NULL;

  const int width = split->width, height = split->height;
  EwField *patches = ew_field_pick (
      ew_field_reduce (ew_field_pick (ew_field_ref (split), (int[]){ 4, 3 }, 2), PATCH),
      (int[]){ 0 }, 1);
  EwField *strands = ew_field_enlarge (
      ew_field_map (&(EwMap){ soften, 1, 1, NULL, 0 }, &patches, 1), PATCH, width, height);
  EwField *poreless = ew_field_pick (split, (int[]){ 0, 1, 2, 3 }, 4);
  EwField *smooth = ew_field_filter (ew_field_ref (poreless), &filter);
  EwField *band
      = ew_field_map (&(EwMap){ find_band, BAND_CHANNELS, MASK_BLUR, palette, sizeof *palette },
                      (EwField *[]){ poreless, smooth, strands }, 3);

  return factor > 1 ? ew_field_enlarge (ew_field_cache (band, CACHE_BYTES), factor,
                                        layer->extent.width, layer->extent.height)
                    : band;
}

static EwError
retouch (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Mix mix = *(const Mix *)args;

  (void)scratch;
  for (int c = 0; c < 4; c++)
    for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
      {
        const float *restrict from = ew_planes_row (&in[0], c, y);
        const float *restrict band = ew_planes_row (&in[1], c, y);
        const float *restrict mask = ew_planes_row (&in[1], BAND_MASK, y);
        const float *restrict poreless = ew_planes_row (&in[1], BAND_PORELESS, y);
        const float amount = c < 3 ? mix.amount : 0, pores = c == 0 ? mix.pores - 1 : 0;
        float *restrict to = ew_planes_row (out, c, y);

        if (mix.shows_mask && c < 3)
          for (int x = 0; x < out->rect.width; x++)
            to[x] = c == 0 ? 100 * mask[x] : 0;
        else
          for (int x = 0; x < out->rect.width; x++)
            to[x] = from[x] - amount * band[x] + pores * (mask[x] * from[x] - poreless[x]);
      }
  return NULL;
}

static EwError
update_band (State *state, const EwRecipe *recipe)
{
  const double *values = recipe->values;
  const EwRect extent = recipe->layer->extent;
  EwSkinSurvey *survey = &state->survey;
  bool surveyed = state->band != NULL;

  for (int i = EW_SKIN_ANYWHERE; i < EW_SKIN_N_PARAMS; i++)
    surveyed &= i == EW_SKIN_DITHER || values[i] == state->made_for[i];
  if (surveyed && values[EW_SKIN_SIZE] == state->made_for[EW_SKIN_SIZE])
    return NULL;
  ew_field_unref (state->band);
  state->band = NULL;
  if (!state->portrait.factor)
    EW_TRY (ew_portrait_read (&state->portrait, recipe->layer, recipe->job));
  if (!surveyed)
    EW_TRY (ew_skin_survey (&state->portrait, values, survey));
  if (survey->face == 0)
    ew_palette_fill (&survey->palette, (float)values[EW_SKIN_ANYWHERE]);

  const float face
      = survey->face > 0 ? survey->face : USUAL_FACE * (float)ew_min (extent.width, extent.height);
  const float size = values[EW_SKIN_SIZE] > 0 ? (float)(values[EW_SKIN_SIZE] * recipe->scale)
                                              : BLOTCH_PER_FACE * face;

  state->size = size / (float)recipe->scale;
  state->band = band_of (recipe, &survey->palette, fmaxf (size, LEAST_BLOTCH));
  memcpy (state->made_for, values, sizeof state->made_for);
  return NULL;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  State *state = recipe->state;
  const double *values = recipe->values;
  const Mix mix = { (float)values[EW_SKIN_AMOUNT], (float)values[EW_SKIN_PORES],
                    values[EW_SKIN_SHOW] == EW_SKIN_SHOW_MASK };

  EW_TRY (update_band (state, recipe));
  result->model = EW_MODEL_LAB;
  result->is_view = mix.shows_mask;
  result->field = ew_field_map (
      &(EwMap){ retouch, 4, 0, &mix, sizeof mix },
      (EwField *[]){ ew_layer_field (recipe->layer, recipe->layer->extent, EW_MODEL_LAB),
                     ew_field_ref (state->band) },
      2);
  if (state->survey.face > 0)
    return NULL;
  if (values[EW_SKIN_ANYWHERE] != 0)
    result->notice
        = N_ ("Skin cannot be told by its color here, so all that is selected counts as skin.");
  else
    result->notice
        = state->survey.gray
              ? N_ ("Skin cannot be found in a gray picture. Select the face first.")
              : N_ ("No skin was found. Click on some in the preview, or select the face first.");
  return NULL;
}

static void
clear_state (void *data)
{
  State *state = data;

  ew_field_unref (state->band);
  ew_planes_free (&state->portrait.lab);
}

EwSkinReport
ew_skin_report (const void *data)
{
  const State *state = data;
  EwSkinReport report = { .size = state->size };

  for (int i = 0; i < 2 * EW_SKIN_MARKS; i++)
    report.has_moved[i] = state->survey.marks[i].is_set && !state->survey.marks[i].in_place;
  return report;
}

static void
keep (const void *state, double *values)
{
  const EwSkinMark *marks = ((const State *)state)->survey.marks;

  for (int i = 0; i < 2 * EW_SKIN_MARKS; i++)
    if (marks[i].is_set)
      {
        values[EW_SKIN_TINT + 2 * i] = fmin (fmax (marks[i].tint.a, -0.99), 1);
        values[EW_SKIN_TINT + 2 * i + 1] = fmin (fmax (marks[i].tint.b, -0.99), 1);
      }
}

const EwTool ew_tool_skin = {
  .name = "skin",
  .title = N_ ("Even Skin"),
  .keywords = N_ ("portrait, face, blemishes"),
  .blurb = N_ ("Retouch a portrait: even out blotches, and keep pores, eyes and hair"),
  .help
  = N_ ("Finds the skin by its color and its calm, and takes out what is larger than pores and "
        "smaller than the face's shading. The size follows the face."),
  .params = ew_skin_params,
  .n_params = EW_SKIN_N_PARAMS,
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .reach = ew_tool_reach_all,
  .keep = keep,
  .is_effect = true,
};
