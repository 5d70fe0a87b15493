/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/curve.h"

#include <math.h>

/* Matching two histograms exactly would posterise where one is sparse and show noise where it is
 * dense. So the curve is smoothed over this many stops, and its slope is bounded. */
#define MATCH_SMOOTHING 0.25f
#define MATCH_LEAST_SLOPE 0.15f
#define MATCH_MOST_SLOPE 3.0f
#define MATCH_QUANTILES 100

float
ew_curve_gain (const EwCurve *curve, const float stops)
{
  const float position = ew_stops_to_steps (stops);
  const int step = (int)position;

  return curve->gain[step] + (position - (float)step) * (curve->gain[step + 1] - curve->gain[step]);
}

void
ew_curve_append (EwCurve *curve, const EwCurve *next)
{
  for (int step = 0; step <= EW_STEPS; step++)
    curve->gain[step] += ew_curve_gain (next, ew_stops_at_step (step) + curve->gain[step]);
}

static float
clamp (const float value, const float low, const float high)
{
  return fminf (fmaxf (value, low), high);
}

void
ew_curve_limit_slope (EwCurve *curve, const float least, const float most)
{
  const float fall = (least - 1) / EW_STEPS_PER_STOP;
  const float rise = (most - 1) / EW_STEPS_PER_STOP;
  EwCurve upward = *curve;
  EwCurve downward = *curve;

  /* Each sweep follows the curve as fast as the bounds allow, and so lags behind it in its own
   * direction. Their mean keeps the bounds too, and lags in neither. */
  for (int step = 1; step <= EW_STEPS; step++)
    upward.gain[step]
        = clamp (upward.gain[step], upward.gain[step - 1] + fall, upward.gain[step - 1] + rise);
  for (int step = EW_STEPS - 1; step >= 0; step--)
    downward.gain[step] = clamp (downward.gain[step], downward.gain[step + 1] - rise,
                                 downward.gain[step + 1] - fall);
  for (int step = 0; step <= EW_STEPS; step++)
    curve->gain[step] = (upward.gain[step] + downward.gain[step]) / 2;
}

static void
smooth (EwCurve *curve, const float stops)
{
  const float sigma = stops * EW_STEPS_PER_STOP;
  const int reach = (int)(3 * sigma);
  const EwCurve rough = *curve;

  for (int step = 0; step <= EW_STEPS; step++)
    {
      float sum = 0;
      float total = 0;

      for (int offset = -reach; offset <= reach; offset++)
        {
          const float weight = expf (-0.5f * (float)(offset * offset) / (sigma * sigma));

          sum += weight * rough.gain[ew_clamp (step + offset, 0, EW_STEPS)];
          total += weight;
        }
      curve->gain[step] = sum / total;
    }
}

void
ew_curve_match (EwCurve *curve, const EwHistogram *from, const EwHistogram *to)
{
  float stops[MATCH_QUANTILES];
  float gain[MATCH_QUANTILES];
  int i = 0;

  for (int n = 0; n < MATCH_QUANTILES; n++)
    {
      const float fraction = ((float)n + 0.5f) / MATCH_QUANTILES;

      stops[n] = ew_histogram_quantile (from, fraction);
      gain[n] = ew_histogram_quantile (to, fraction) - stops[n];
    }

  for (int step = 0; step <= EW_STEPS; step++)
    {
      const float at = ew_stops_at_step (step);

      while (i + 2 < MATCH_QUANTILES && at > stops[i + 1])
        i++;

      const float along = (at - stops[i]) / fmaxf (stops[i + 1] - stops[i], 1e-6f);

      curve->gain[step] = gain[i] + clamp (along, 0, 1) * (gain[i + 1] - gain[i]);
    }
  ew_curve_limit_slope (curve, MATCH_LEAST_SLOPE, MATCH_MOST_SLOPE);
  smooth (curve, MATCH_SMOOTHING);
}

void
ew_curve_move_histogram (const EwCurve *curve, const EwHistogram *before, EwHistogram *after)
{
  /* Each step moves in parts, so that a stretched histogram has no gaps. */
  const int parts = 8;

  *after = (EwHistogram){ 0 };
  for (int step = 0; step < EW_STEPS; step++)
    for (int part = 0; part < parts && before->share[step] > 0; part++)
      {
        const float offset = ((float)part + 0.5f) / (float)parts - 0.5f;
        const float stops = ew_stops_at_step (step) + offset / EW_STEPS_PER_STOP;
        const float moved = ew_stops_to_steps (stops + ew_curve_gain (curve, stops));

        after->share[(int)(moved + 0.5f)] += before->share[step] / (float)parts;
      }
}
