/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Richardson's iteration, projected onto bounds. With the blur G, a narrower blur H and the photo
 * y, each round adds a multiple of H y - H G x to x. H keeps the finest noise from growing; with H
 * = G this would be Landweber's iteration, which needs twice the rounds. */
#include "core/tools/sharpen/deconvolve.h"

#include "core/fields/fold.h"
#include "core/fields/map.h"
#include "core/tools/sharpen/gaussian.h"
#include "core/tools/sharpen/kernels.h"

#define ROUNDS 4
/* H as a share of the blur's size, and in pixels: a narrower one leaves slanted edges jagged. */
#define SMOOTHING 0.7f
#define LEAST_SMOOTHING 0.7f
/* How far a pixel looks for its bounds, in sizes. */
#define REACH 2.0f
/* All of a line's height would be truer to a Gaussian, but doubles the halos that a camera drew. */
#define LEEWAY 0.5f
/* A step that bends stands out like a line, by this share of its height for each pixel of reach. */
#define BEND 0.06f
#define MOST_BEND 0.5f
/* A change counts from this many times the power that noise gets on average, as that varies. */
#define NOISE_MARGIN 2.0f
/* Nor does a change below this count: it is JPEG's blocks, or the slope of what is out of focus. */
#define LEAST_CHANGE 0.004f

/* Long steps bring faint frequencies back, and short ones mend what those have overdone, as in
 * Chebyshev's method. */
static const float steps[ROUNDS] = { 5, 2.2f, 1.4f, 1 };

typedef struct
{
  EwRect extent;
  EwGaussian smoothing, both; /* H, and H G */
  EwGaussian window;          /* over which a change is compared with noise */
  int reach;
  EwSharpenMix mix;
} Plan;

/* What the rounds add to a wave, as a share of it, where no bound holds them. */
static float
added_share (const Plan *plan, const float across, const float down)
{
  const float target = ew_gaussian_response (&plan->smoothing, across)
                       * ew_gaussian_response (&plan->smoothing, down);
  const float left
      = ew_gaussian_response (&plan->both, across) * ew_gaussian_response (&plan->both, down);
  float gain = 1;

  for (int i = 0; i < ROUNDS; i++)
    gain += steps[i] * (target - left * gain);
  return gain - 1;
}

static void
expect_noise (Plan *plan, const EwNoise *noise)
{
  /* The spectrum counts frequencies as a DCT of this side does. */
  const int side = 16;
  const float radians = 3.14159265f / (float)side;
  float power = 0;

  for (int v = 0; v < side; v++)
    for (int u = 0; u < side; u++)
      {
        const float across = (float)u + 0.5f, down = (float)v + 0.5f;
        const float added = added_share (plan, radians * across, radians * down)
                            * ew_noise_spectrum_at (noise, 0, hypotf (across, down));

        power += added * added / (float)(side * side);
      }
  for (int t = 0; t < EW_NOISE_TONES; t++)
    {
      /* L* runs to 100, and is otherwise much like the luma. */
      const float level = noise->level[t] / 100;

      plan->mix.noise_power[t] = NOISE_MARGIN * power * level * level + LEAST_CHANGE * LEAST_CHANGE;
    }
}

/* A step stays between the least and the most around it, which rules a halo out. A thin line or a
 * dot had more contrast before the blur, and may go beyond them by a share of its height. */
static EwError
find_bounds (const EwPlanes *luma, const int reach, const EwPlanes *bounds, EwScratch *scratch)
{
  const EwScratch mark = *scratch;
  const EwRect wider = ew_rect_grow (bounds->rect, reach);
  const EwPlanes low = ew_planes_select (bounds, 0, 1), high = ew_planes_select (bounds, 1, 1);
  EwPlanes opening, closing;

  EW_TRY (ew_fold_copy (luma, wider, reach, EW_FOLD_MIN, &opening, scratch));
  ew_planes_copy (&low, &opening);
  opening = ew_fold_around (opening, reach, EW_FOLD_MAX);
  EW_TRY (ew_fold_copy (luma, wider, reach, EW_FOLD_MAX, &closing, scratch));
  ew_planes_copy (&high, &closing);
  closing = ew_fold_around (closing, reach, EW_FOLD_MIN);
  EW_SIMD_PICK (ew_sharpen_kernels)
      ->widen (luma, &opening, &closing, LEEWAY, fminf (BEND * (float)reach, MOST_BEND), bounds);
  ew_scratch_rewind (scratch, mark);
  return NULL;
}

/* In place. Each round leaves a smaller part that is right, and the last one that of `sharp` as it
 * comes back. */
static EwError
iterate (const Plan *plan, const EwPlanes *luma, const EwPlanes *bounds, EwPlanes *sharp,
         EwScratch *scratch)
{
  const EwScratch mark = *scratch;
  EwPlanes target, blurred;

  EW_TRY (ew_planes_borrow (&target, bounds->rect, 1, scratch));
  EW_TRY (ew_planes_borrow (&blurred, bounds->rect, 1, scratch));
  EW_TRY (ew_gaussian_blur (&plan->smoothing, luma, &target, scratch));
  for (int i = 0; i < ROUNDS; i++)
    {
      blurred = ew_planes_crop (&blurred, ew_rect_grow (bounds->rect, -i * plan->both.radius));
      EW_TRY (ew_gaussian_blur (&plan->both, sharp, &blurred, scratch));
      *sharp = ew_planes_crop (sharp, blurred.rect);
      EW_SIMD_PICK (ew_sharpen_kernels)->correct (&target, &blurred, bounds, steps[i], sharp);
    }
  ew_scratch_rewind (scratch, mark);
  return NULL;
}

/* Of the pixels that the first round moves. */
static int
moved_margin (const Plan *plan)
{
  return plan->window.radius + (ROUNDS - 1) * plan->both.radius;
}

static EwError
deconvolve (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const Plan *plan = args;
  const EwSharpenKernels *kernels = EW_SIMD_PICK (ew_sharpen_kernels);
  EwPlanes luma, bounds, sharp, squares, power;

  EW_TRY (ew_planes_borrow (&luma, in->rect, 1, scratch));
  kernels->luma (in, &luma);
  ew_planes_mirror (&luma, plan->extent);
  EW_TRY (ew_planes_borrow (&bounds, ew_rect_grow (out->rect, moved_margin (plan)), 2, scratch));
  EW_TRY (find_bounds (&luma, plan->reach, &bounds, scratch));
  EW_TRY (ew_planes_borrow (&sharp, in->rect, 1, scratch));
  ew_planes_copy (&sharp, &luma);
  EW_TRY (iterate (plan, &luma, &bounds, &sharp, scratch));
  EW_TRY (ew_planes_borrow (&squares, sharp.rect, 1, scratch));
  EW_TRY (ew_planes_borrow (&power, out->rect, 1, scratch));
  kernels->power (&luma, &sharp, &squares);
  EW_TRY (ew_gaussian_blur (&plan->window, &squares, &power, scratch));
  kernels->finish (in, &sharp, &bounds, &power, &plan->mix, out);
  return NULL;
}

EwField *
ew_field_deconvolve (EwField *pixels, const EwDeconvolve *settings, const EwNoise *noise)
{
  if (!pixels)
    return NULL;

  const float size = settings->size, smoothing = fmaxf (SMOOTHING * size, LEAST_SMOOTHING);
  Plan plan = {
    .extent = ew_field_extent (pixels),
    .smoothing = ew_gaussian (smoothing),
    .both = ew_gaussian (hypotf (size, smoothing)),
    .window = ew_gaussian (1 + size),
    .reach = ew_max ((int)lroundf (REACH * size), 1),
    .mix = { .strength = settings->strength, .view_gain = settings->view_gain },
  };
  const int margin = moved_margin (&plan) + ew_max (plan.both.radius, 2 * plan.reach);

  expect_noise (&plan, noise);
  return ew_field_map (&(EwMap){ deconvolve, 4, margin, &plan, sizeof plan }, &pixels, 1);
}
