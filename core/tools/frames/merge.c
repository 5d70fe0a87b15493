/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/merge.h"

#include <math.h>

#include "core/tools/frames/kernels.h"

/* A tile is worked in strips this high, so that its twenty planes stay in the L2 cache. */
#define STRIP 32
/* Frames are never expected to be closer than this, in a pixel and in a window's mean: rounding and
 * dithering differ that much, and nobody sees it. */
#define LEAST_PIXEL_SIGMA 0.3f
#define LEAST_WINDOW_SIGMA 0.1f

/* The inputs are the current frame and, but for the agreement, the stand-in. */
typedef struct
{
  EwField field;
  EwBurst stack;
  EwFramesNoise noise;
} MergeField;

static EwFramesNoise
expect_noise (const EwNoise *noise, const float strength)
{
  /* The share of each scale's variance that is left in the mean of a window. */
  static const float in_window[EW_NOISE_SCALES] = { 0.002f, 0.012f, 0.15f, 0.65f };
  /* Color noise varies with the hue too, which is not measured. */
  static const float leeway[3] = { 1.1f, 1.4f, 1.4f };
  EwFramesNoise expected;

  for (int c = 0; c < 3; c++)
    {
      float precision[EW_NOISE_TONES], pixel = 0, window = 0;

      for (int t = 0; t < EW_NOISE_TONES; t++)
        {
          float variance = LEAST_PIXEL_SIGMA * LEAST_PIXEL_SIGMA;

          window += LEAST_WINDOW_SIGMA * LEAST_WINDOW_SIGMA;
          for (int s = 0; s < EW_NOISE_SCALES; s++)
            {
              variance += ew_noise_variance (noise, s, c, t);
              window += in_window[s] * ew_noise_variance (noise, s, c, t);
            }
          pixel += variance;
          /* A difference holds the noise of two frames. */
          precision[t] = 1 / (strength * leeway[c] * sqrtf (2 * variance));
        }
      expected.precision[c] = ew_by_lightness (precision);
      expected.window_gain[c] = pixel / window;
    }
  return expected;
}

static EwError
merge_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const EwBurst *stack = &((MergeField *)field)->stack;
  const EwRect wide = ew_rect_grow (rect, EW_FRAMES_WINDOW);

  for (int i = 0; i < stack->count; i++)
    EW_TRY (ew_field_prepare (stack->others[i], wide, job));
  return ew_field_prepare_inputs (field, wide, job);
}

/* One frame after another goes through the same planes: memory does not grow with their number. */
static EwError
add_others (const MergeField *self, const EwPlanes *current, const EwPlanes *sums,
            EwScratch *scratch)
{
  const EwFramesKernels *kernels = EW_SIMD_PICK (ew_frames_kernels);
  const EwRect wide = current->rect;
  EwPlanes tolerance, other, difference, columns;

  EW_TRY (ew_planes_borrow (&tolerance, wide, 4, scratch));
  EW_TRY (ew_planes_borrow (&other, wide, 4, scratch));
  EW_TRY (ew_planes_borrow (&difference, wide, EW_DIFFERENCE_CHANNELS, scratch));
  EW_TRY (ew_planes_borrow (&columns,
                            (EwRect){ wide.x, sums->rect.y, wide.width, sums->rect.height },
                            EW_DIFFERENCE_CHANNELS, scratch));
  kernels->survey (current, &self->noise, &tolerance);
  ew_planes_fill (sums, 0);
  for (int i = 0; i < self->stack.count; i++)
    {
      EW_TRY (ew_field_read (self->stack.others[i], &other, scratch));
      kernels->compare (current, &tolerance, &other, &difference);
      kernels->sum_down (&difference, &columns);
      kernels->add (&other, &difference, &columns, &tolerance, &self->noise, self->stack.shares[i],
                    sums);
    }
  return NULL;
}

static EwError
merge_strip (const MergeField *self, const EwPlanes *out, EwScratch *scratch)
{
  EwField *const *inputs = self->field.inputs;
  EwPlanes current, sums, stand_in;

  EW_TRY (
      ew_field_borrow (inputs[0], ew_rect_grow (out->rect, EW_FRAMES_WINDOW), &current, scratch));
  EW_TRY (ew_planes_borrow (&sums, out->rect, 4, scratch));
  EW_TRY (add_others (self, &current, &sums, scratch));
  if (self->field.n_inputs > 1)
    {
      EW_TRY (ew_field_borrow (inputs[1], out->rect, &stand_in, scratch));
      EW_SIMD_PICK (ew_frames_kernels)->finish (&current, &stand_in, self->stack.own_share, &sums);
    }
  else
    sums = ew_planes_select (&sums, 3, 1);
  ew_planes_copy (out, &sums);
  return NULL;
}

static EwError
merge_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwRect rect = out->rect;
  const int strips = ew_max (rect.height / STRIP, 1);

  for (int i = 0; i < strips; i++)
    {
      const int top = rect.height * i / strips, bottom = rect.height * (i + 1) / strips;
      const EwPlanes strip
          = ew_planes_crop (out, (EwRect){ rect.x, rect.y + top, rect.width, bottom - top });
      const EwScratch mark = *scratch;

      EW_TRY (merge_strip ((const MergeField *)field, &strip, scratch));
      ew_scratch_rewind (scratch, mark);
    }
  return NULL;
}

static void
drop_others (const EwBurst *stack)
{
  for (int i = 0; i < stack->count; i++)
    ew_field_unref (stack->others[i]);
}

static void
merge_clear (EwField *field)
{
  drop_others (&((MergeField *)field)->stack);
}

static EwField *
merge_new (const EwBurst *stack, EwField *const *inputs, const int n_inputs,
           const EwFramesNoise noise)
{
  static const EwFieldClass klass = { merge_prepare, merge_read, merge_clear };
  MergeField *self = ew_field_new (&klass, sizeof *self, inputs, n_inputs);

  if (!self)
    {
      drop_others (stack);
      return NULL;
    }
  self->field.channels = n_inputs > 1 ? 4 : 1;
  self->stack = *stack;
  self->noise = noise;
  for (int i = 0; i < stack->count; i++)
    if (!stack->others[i])
      {
        ew_field_unref (&self->field);
        return NULL;
      }
  return &self->field;
}

EwField *
ew_field_merge (const EwBurst *stack, EwField *stand_in, const EwNoise *noise, const float strength)
{
  return merge_new (stack, (EwField *[]){ stack->current, stand_in }, 2,
                    expect_noise (noise, strength));
}

EwField *
ew_field_agreement (const EwBurst *stack, const EwNoise *noise, const float strength)
{
  return merge_new (stack, &stack->current, 1, expect_noise (noise, strength));
}
