/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What holds for every engine, whatever the channels, the picture and the settings. */
#include <math.h>

#include "core/engines/filter.h"
#include "tests/core/properties/trial.h"

#define AREA 2400
#define TRIALS 10

/* Errors are in the guide's units, of which black to white is 100. */
#define SAME 1e-3

typedef struct
{
  EwFilter filter;
  EwPlanes in, out;
  Dice dice;
} Run;

/* 40, 50 and 60 dB. Sampling falls short of the last, which is why `auto` avoids it there, and
 * beyond a radius of 10 it has run out of taps. */
static double
promised_rms (const EwFilter *filter)
{
  if (filter->quality == EW_QUALITY_BEST && filter->engine == EW_ENGINE_SAMPLED)
    return filter->radius > 10 ? 1 : 0.25;
  if (filter->quality == EW_QUALITY_BEST)
    return 0.1;
  return filter->quality == EW_QUALITY_NORMAL ? 0.32 : 1;
}

static float
draw_between (Dice *dice, const double low, const double high)
{
  return (float)(low * pow (high / low, dice_fraction (dice)));
}

static EwFilter
draw_filter (Dice *dice, const EwEngineId engine)
{
  EwFilter filter = { .engine = engine };

  do
    {
      filter.radius = dice_once_in (dice, 10) ? INFINITY : draw_between (dice, 0.3, 60);
      filter.threshold = draw_between (dice, 0.5, 100);
      filter.guides = dice_once_in (dice, 2) ? 3 : 1;
      filter.filter_guide = dice_once_in (dice, 2);
      filter.values = filter.filter_guide ? dice_roll (dice, 4 - filter.guides)
                                          : 1 + dice_roll (dice, EW_MAX_VALUES);
      filter.quality = (EwQuality)dice_roll (dice, EW_QUALITY_BEST + 1);
      filter.adaptive = dice_once_in (dice, 2);
    }
  while (ew_filter_check (&filter));
  return filter;
}

/* The guide and the weight are from one picture, the values from another. Frees both. */
static EwPlanes
input_of (const EwFilter *filter, TestImage guide, TestImage values)
{
  const EwRect size = { 0, 0, guide.width, guide.height };
  const int last = filter->guides + filter->values;

  EwPlanes in;

  test_must (ew_planes_alloc (&in, size, last + 1));
  for (int y = 0; y < size.height; y++)
    for (int x = 0; x < size.width; x++)
      {
        for (int c = 0; c < last; c++)
          *ew_planes_at (&in, c, x, y)
              = (float)(100
                        * test_encode (c < filter->guides
                                           ? test_pixel (&guide, x, y)[c]
                                           : test_pixel (&values, x, y)[c - filter->guides]));
        *ew_planes_at (&in, last, x, y) = test_pixel (&guide, x, y)[3];
      }
  test_image_free (&guide);
  test_image_free (&values);
  return in;
}

static EwPlanes
draw_input (Dice *dice, const EwFilter *filter)
{
  const EwRect size = trial_draw_size (dice, AREA);
  const TestImage guide = trial_draw_image (dice, size);

  return input_of (filter, guide, trial_draw_image (dice, size));
}

/* What a quality's promise is about: a photo that holds most of the window, with values that have
 * its edges. */
static EwPlanes
draw_photo (Dice *dice, const EwFilter *filter)
{
  const int side = 48 + (isinf (filter->radius) ? 0 : (int)(3 * filter->radius));
  const uint32_t seed = (uint32_t)dice_roll (dice, 256);
  const TestImage guide = test_image_scene (side + dice_roll (dice, 17), side, seed);
  TestImage values = test_image_copy (&guide);

  test_image_add_noise (&values, 0.01f, seed);
  return input_of (filter, guide, values);
}

static EwPlanes
filtered (const Run *run)
{
  return test_fetch (ew_field_filter (test_field (&run->in), &run->filter));
}

/* `property` may change the run, and returns its error as a share of what is allowed. */
static void
check_all (EwPlanes (*draw) (Dice *dice, const EwFilter *filter), double (*property) (Run *run))
{
  const uint32_t first_seed = dice_first_seed ();
  for (EwEngineId engine = EW_ENGINE_AUTO; engine <= EW_ENGINE_GAUSS_TRANSFORM; engine++)
    for (uint32_t seed = first_seed; seed < first_seed + dice_trials (TRIALS); seed++)
      {
        Run run = { .dice = { .seed = seed } };
        const EwFilter *filter = &run.filter;

        run.filter = draw_filter (&run.dice, engine);
        run.in = draw (&run.dice, filter);
        run.out = filtered (&run);

        const double share = property (&run);

        CHECK (
            share <= 1,
            "%.3g times the limit with seed %u: engine %d (%d) on %dx%d, radius %g, threshold %g, "
            "quality %d, %d guides%s, %d values",
            share, seed, engine, ew_filter_engine (filter), run.in.rect.width, run.in.rect.height,
            filter->radius, filter->threshold, filter->quality, filter->guides,
            filter->filter_guide ? " filtered" : "", filter->values);
        ew_planes_free (&run.in);
        ew_planes_free (&run.out);
      }
}

static int
pixel_count (const Run *run)
{
  return (int)ew_rect_area (run->in.rect);
}

static float *
nth (const EwPlanes *planes, const int channel, const int index)
{
  return ew_planes_at (planes, channel, index % planes->rect.width, index / planes->rect.width);
}

/* The channels of the input that those of the output come from. */
static EwPlanes
filtered_channels (const Run *run)
{
  return ew_planes_select (&run->in, run->in.channels - run->out.channels, run->out.channels);
}

/* NaN counts as infinite. */
static double
larger (const double a, const double b)
{
  return isnan (b) ? INFINITY : fmax (a, b);
}

static double
largest_difference (const EwPlanes *a, const EwPlanes *b)
{
  double largest = 0;

  for (int c = 0; c < a->channels; c++)
    for (int i = 0; i < (int)ew_rect_area (a->rect); i++)
      largest = larger (largest, fabsf (*nth (a, c, i) - *nth (b, c, i)));
  return largest;
}

/* Engines whose weights are sums or fits can overshoot, though by no more than their error. */
static double
overshoot (Run *run)
{
  const EwPlanes in = filtered_channels (run);
  double largest = 0;

  for (int c = 0; c < in.channels; c++)
    {
      float low = INFINITY, high = -INFINITY;

      for (int i = 0; i < pixel_count (run); i++)
        {
          low = fminf (low, *nth (&in, c, i));
          high = fmaxf (high, *nth (&in, c, i));
        }
      for (int i = 0; i < pixel_count (run); i++)
        largest = larger (larger (largest, low - *nth (&run->out, c, i)),
                          *nth (&run->out, c, i) - high);
    }
  return largest / (3 * promised_rms (&run->filter));
}

static void
the_output_is_within_the_inputs_range (void)
{
  check_all (draw_input, overshoot);
}

/* The guide stays as varied as it was, unless it is filtered itself. */
static double
change_of_constants (Run *run)
{
  const EwPlanes in = filtered_channels (run);

  for (int c = 0; c < in.channels - 1; c++)
    for (int i = 0; i < pixel_count (run); i++)
      *nth (&in, c, i) = *nth (&in, c, 0);

  EwPlanes out = filtered (run);
  const double largest = largest_difference (&in, &out);

  ew_planes_free (&out);
  return largest / (20 * SAME);
}

static void
constants_and_weights_are_kept (void)
{
  check_all (draw_input, change_of_constants);
}

static void
flip (const EwPlanes *planes, const bool across)
{
  const int width = planes->rect.width, height = planes->rect.height;

  for (int c = 0; c < planes->channels; c++)
    for (int y = 0; y < (across ? height : height / 2); y++)
      for (int x = 0; x < (across ? width / 2 : width); x++)
        {
          float *here = ew_planes_at (planes, c, x, y);
          float *there
              = ew_planes_at (planes, c, across ? width - 1 - x : x, across ? y : height - 1 - y);
          const float kept = *here;

          *here = *there;
          *there = kept;
        }
}

static double
rms_after_a_flip (Run *run)
{
  const bool across = dice_once_in (&run->dice, 2);
  const int outputs = run->out.channels - 1;
  double sum = 0;

  flip (&run->in, across);

  EwPlanes out = filtered (run);

  flip (&out, across);
  for (int c = 0; c < outputs; c++)
    for (int i = 0; i < pixel_count (run); i++)
      sum += pow ((*nth (&out, c, i) - *nth (&run->out, c, i)) * *nth (&out, outputs, i), 2);
  ew_planes_free (&out);
  /* The definition commutes with flips, so two results differ by at most the sum of their errors.
   */
  return sqrt (sum / outputs / pixel_count (run)) / (2 * promised_rms (&run->filter));
}

static void
flips_commute (void)
{
  check_all (draw_photo, rms_after_a_flip);
}

/* Cuts `planes` at random into rectangles, and fetches each. */
static void
fetch_in_parts (EwField *field, const EwPlanes *planes, const int depth, Dice *dice, EwJob *job)
{
  EwRect first = planes->rect, second = first;

  if (depth == 0 || ew_rect_is_empty (first))
    {
      ew_job_next_round (job);
      job->host = test_host (1 + dice_roll (dice, 3));
      test_must (ew_field_fetch (field, planes, job));
      return;
    }
  if (dice_once_in (dice, 2))
    {
      first.width = dice_roll (dice, first.width);
      second = (EwRect){ ew_rect_right (first), first.y, second.width - first.width, first.height };
    }
  else
    {
      first.height = dice_roll (dice, first.height);
      second
          = (EwRect){ first.x, ew_rect_bottom (first), first.width, second.height - first.height };
    }

  const EwPlanes parts[] = { ew_planes_crop (planes, second), ew_planes_crop (planes, first) };

  for (int i = 0; i < 2; i++)
    fetch_in_parts (field, &parts[i], depth - 1, dice, job);
}

static double
difference_in_parts (Run *run)
{
  EwField *field = test_need (ew_field_filter (test_field (&run->in), &run->filter));
  EwJob job = { 0 };
  EwPlanes out;

  test_must (ew_planes_alloc (&out, run->out.rect, run->out.channels));
  ew_planes_fill (&out, NAN);
  fetch_in_parts (field, &out, 3, &run->dice, &job);

  const double largest = largest_difference (&run->out, &out);

  ew_planes_free (&out);
  ew_field_unref (field);
  ew_job_clear (&job);
  return largest / SAME;
}

static void
any_split_and_thread_count_agree (void)
{
  check_all (draw_input, difference_in_parts);
}

int
main (void)
{
  RUN (the_output_is_within_the_inputs_range);
  RUN (constants_and_weights_are_kept);
  RUN (flips_commute);
  RUN (any_split_and_thread_count_agree);
  return test_finish ();
}
