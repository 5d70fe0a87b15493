/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A step of width s, blurred by t, has a slope in proportion to 1 / hypot (s, t). So its slopes
 * under two blurs tell s, whatever its contrast. Each patch has the median of its strong edges, and
 * the sharpest patches speak for the photo, so that a background out of focus does not. */
#include "core/tools/sharpen/softness.h"

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/tools/sharpen/gaussian.h"
#include "core/tools/sharpen/kernels.h"

enum
{
  PATCH = 64,
  MAX_PATCHES = 320,
  /* With fewer, a patch's median is chance. */
  LEAST_EDGES = 5,
};

/* The blurs under which slopes are taken. */
enum
{
  NARROW,
  MIDDLE,
  WIDE,
  BLURS,
};

static const float sigmas[BLURS] = { 0.5f, 1.2f, 2.4f };

/* A difference across two pixels is itself a blur of this variance. */
#define DIFFERENCE_VARIANCE (1.0f / 3)
/* An edge has this slope under the middle blur, and this many times the noise's sigma. */
#define LEAST_SLOPE 0.012f
#define LEAST_OVER_NOISE 1.2f
/* A line, or an edge with others beside it, would pass for sharper than it is. Under the wide blur
 * it keeps less than this share of the slope that a lone step would. */
#define LEAST_KEPT 0.85f
/* Of the strongest edge in a patch, and of the strong patches. */
#define LEAST_SHARE 0.3f
/* The photo's variance is that which this share of the patches is below. */
#define SHARPER 0.3f
/* But a small subject in focus counts too: the variance is at most that of its sharpest few
 * patches, times a factor and plus a term, which is how far the patches of an evenly soft photo
 * scatter. */
#define SHARPEST 0.05f
#define SCATTER_FACTOR 1.25f
#define SCATTER_TERM 0.4f
/* That of a crisp photo is below 0, since cameras sharpen a little. */
#define CRISP_VARIANCE (-0.2f)
/* Real edges have others beside them, and so read narrower than they are. */
#define WIDER 1.04f
/* Fineness is judged where detail is this strong, and this many times the noise's sigma. */
#define LEAST_DETAIL 0.006f
#define DETAIL_OVER_NOISE 1.5f
/* The photo's fineness is that which this share of the patches is below. A blur of 0.8 pixels
 * leaves less than the first fineness; with the second, the blur is no wider than the size. */
#define FINEST 0.98f
#define SOFT_FINENESS 0.09f
#define CRISP_FINENESS 0.18f
#define FINE_SIZE 0.5f
/* Beyond this slope, as at a lamp in an HDR photo, an edge does not make the others count less. */
#define FULL_SLOPE 0.15f

typedef struct
{
  float slope;    /* of its strongest edge; 0 if it has too few */
  float variance; /* s squared, which is below 0 for an edge that has been sharpened */
  float fineness; /* see measure_fineness() */
} Patch;

typedef struct
{
  const EwField *pixels;
  int room_x, room_y; /* how many patches would fit */
  int columns, rows;  /* how many are taken */
  EwGaussian blurs[BLURS];
  float noise; /* its sigma in the luma */
  Patch patches[MAX_PATCHES];
} Survey;

static EwRect
patch_rect (const Survey *survey, const int index)
{
  const int x = (2 * (index % survey->columns) + 1) * survey->room_x / (2 * survey->columns);
  const int y = (2 * (index / survey->columns) + 1) * survey->room_y / (2 * survey->rows);

  return (EwRect){ x * PATCH, y * PATCH, PATCH, PATCH };
}

/* A crest is told by its neighbors' slopes, and a slope by its neighbors' blurs. */
static EwRect
read_rect (const Survey *survey, const int index)
{
  return ew_rect_grow (patch_rect (survey, index), survey->blurs[WIDE].radius + 2);
}

/* The share of the detail's power that is near the finest that pixels can hold: that of fourth
 * differences over that of first ones, both less the noise's. 0 where there is little detail. */
static float
measure_fineness (const EwPlanes *luma, const EwRect rect, const float noise)
{
  float powers[2];

  EW_SIMD_PICK (ew_sharpen_kernels)->differences (luma, rect, powers);

  /* The factors are what each difference leaves of white noise. */
  const float all = powers[0] - 0.5f * noise * noise, fine = powers[1] - 0.27f * noise * noise;
  const float least = fmaxf (LEAST_DETAIL, DETAIL_OVER_NOISE * noise);

  return all > least * least ? fine / all : 0;
}

/* One plane for each blur, with a margin of a pixel. NaN near a missing pixel or the border. */
static EwError
find_slopes (const Survey *survey, const EwPlanes *luma, const EwRect rect, EwPlanes *slopes,
             EwScratch *scratch)
{
  EwPlanes blurred;

  EW_TRY (ew_planes_borrow (&blurred, ew_rect_grow (rect, 2), 1, scratch));
  EW_TRY (ew_planes_borrow (slopes, ew_rect_grow (rect, 1), BLURS, scratch));
  for (int i = 0; i < BLURS; i++)
    {
      const EwPlanes plane = ew_planes_select (slopes, i, 1);

      EW_TRY (ew_gaussian_blur (&survey->blurs[i], luma, &blurred, scratch));
      EW_SIMD_PICK (ew_sharpen_kernels)->slope (&blurred, &plane);
    }
  return NULL;
}

static bool
is_crest (const float *slope, const ptrdiff_t stride)
{
  bool highest = true;

  for (ptrdiff_t y = -1; y <= 1; y++)
    for (int x = -1; x <= 1; x++)
      highest &= *slope >= slope[y * stride + x];
  return highest;
}

static float
edge_variance (const float narrow, const float middle)
{
  const float ratio = (narrow / middle) * (narrow / middle);

  return (sigmas[MIDDLE] * sigmas[MIDDLE] - ratio * sigmas[NARROW] * sigmas[NARROW])
             / fmaxf (ratio - 1, 0.01f)
         - DIFFERENCE_VARIANCE;
}

static bool
is_step (const float variance, const float middle, const float wide)
{
  const float own = fmaxf (variance, 0) + DIFFERENCE_VARIANCE;

  return wide * sqrtf (own + sigmas[WIDE] * sigmas[WIDE])
         > LEAST_KEPT * middle * sqrtf (own + sigmas[MIDDLE] * sigmas[MIDDLE]);
}

static EwError
measure_edges (const Survey *survey, const EwPlanes *luma, const EwRect rect, Patch *patch,
               EwScratch *scratch)
{
  float *strengths = ew_scratch_alloc (scratch, ew_rect_area (rect), sizeof *strengths);
  float *variances = ew_scratch_alloc (scratch, ew_rect_area (rect), sizeof *variances);
  const float least_slope = fmaxf (LEAST_SLOPE, LEAST_OVER_NOISE * survey->noise);
  float strongest = 0;
  int count = 0, strong = 0;
  EwPlanes slopes;

  if (!strengths || !variances)
    return ew_error_memory;
  EW_TRY (find_slopes (survey, luma, rect, &slopes, scratch));
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const float *narrow = ew_planes_at (&slopes, NARROW, rect.x, y);
      const float *middle = ew_planes_at (&slopes, MIDDLE, rect.x, y);
      const float *wide = ew_planes_at (&slopes, WIDE, rect.x, y);

      for (int x = 0; x < PATCH; x++)
        if (middle[x] > least_slope && is_crest (middle + x, slopes.stride)
            && is_step (edge_variance (narrow[x], middle[x]), middle[x], wide[x]))
          {
            strongest = fmaxf (strongest, middle[x]);
            strengths[count] = middle[x];
            variances[count++] = edge_variance (narrow[x], middle[x]);
          }
    }
  for (int i = 0; i < count; i++)
    if (strengths[i] > LEAST_SHARE * strongest)
      variances[strong++] = variances[i];
  if (strong < LEAST_EDGES)
    return NULL;
  patch->slope = strongest;
  patch->variance = ew_quantile (variances, strong, 0.5f);
  return NULL;
}

static EwError
measure_patch (const int index, EwScratch *scratch, void *data)
{
  Survey *survey = data;
  const EwRect rect = patch_rect (survey, index);
  EwPlanes pixels, luma;

  EW_TRY (ew_field_borrow (survey->pixels, read_rect (survey, index), &pixels, scratch));
  EW_TRY (ew_planes_borrow (&luma, pixels.rect, 1, scratch));
  EW_SIMD_PICK (ew_sharpen_kernels)->luma (&pixels, &luma);
  survey->patches[index].fineness = measure_fineness (&luma, rect, survey->noise);
  return measure_edges (survey, &luma, rect, &survey->patches[index], scratch);
}

static EwSoftness
sum_up_edges (const Patch *patches, const int count)
{
  float values[MAX_PATCHES];
  int kept = 0;

  for (int i = 0; i < count; i++)
    if (patches[i].slope > 0)
      values[kept++] = fminf (patches[i].slope, FULL_SLOPE);
  if (kept == 0)
    return (EwSoftness){ 0 };

  const float least = LEAST_SHARE * ew_quantile (values, kept, 0.9f);

  kept = 0;
  for (int i = 0; i < count; i++)
    if (patches[i].slope > least)
      values[kept++] = patches[i].variance;

  const float most = SCATTER_FACTOR * ew_quantile (values, kept, SHARPEST) + SCATTER_TERM;
  const float variance = fminf (ew_quantile (values, kept, SHARPER), most);

  return (EwSoftness){ true, WIDER * sqrtf (fmaxf (variance - CRISP_VARIANCE, 0)) };
}

/* Fur or foliage in focus has few lone steps, and loses the vote to a soft background. But no blur
 * would have left it so fine. */
static EwSoftness
sum_up (const Patch *patches, const int count)
{
  EwSoftness softness = sum_up_edges (patches, count);
  float values[MAX_PATCHES];

  for (int i = 0; i < count; i++)
    values[i] = patches[i].fineness;

  const float crisp = ew_ramp (ew_quantile (values, count, FINEST), SOFT_FINENESS, CRISP_FINENESS);

  softness.size -= crisp * fmaxf (softness.size - FINE_SIZE, 0);
  return softness;
}

EwError
ew_softness_measure (EwField *pixels, const EwNoise *noise, EwSoftness *softness, EwJob *job)
{
  if (!pixels)
    return ew_error_memory;

  Survey survey = { .pixels = pixels,
                    .room_x = ew_ceil_div (pixels->width, PATCH),
                    .room_y = ew_ceil_div (pixels->height, PATCH),
                    .noise = noise->total[0] / 100 };
  const double even = sqrt ((double)MAX_PATCHES * survey.room_x / survey.room_y);

  survey.columns = ew_clamp ((int)even, 1, ew_min (survey.room_x, MAX_PATCHES));
  survey.rows = ew_min (MAX_PATCHES / survey.columns, survey.room_y);
  for (int i = 0; i < BLURS; i++)
    survey.blurs[i] = ew_gaussian (sigmas[i]);

  const int count = survey.columns * survey.rows;

  ew_job_next_round (job);
  for (int i = 0; i < count; i++)
    EW_TRY (ew_field_prepare (pixels, read_rect (&survey, i), job));
  EW_TRY (ew_job_run (job, count, measure_patch, &survey));
  *softness = sum_up (survey.patches, count);
  return NULL;
}
