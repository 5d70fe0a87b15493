/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/adjust.h"

#include <math.h>

#include "core/base/ramp.h"
#include "core/tools/tone/params.h"
#include "core/tools/tone/tone-map.h"

/* The flattest that shadows, highlights and zones can make the curve, as a share of `contrast`. */
#define LEAST_SLOPE 0.1f

/* Below this there is little but noise, which low contrast should not lift any further. */
#define NOISE_STOP (-13.0f)

/* For Whites and Blacks at 1 or -1: in stops, and the light that is lost. */
#define WHITES_UP 1.0f
#define WHITES_DOWN 0.6f
#define BLACKS_LIFT 1.8f
#define TOE 0.03f

/* How far a drag spreads, in zones. */
#define ZONE_SPREAD 1.0

static float
shadow_share (const float stops)
{
  return ew_smooth_ramp (stops, -1, -7);
}

/* A tone-mapped scene has no blown white to keep. */
static bool
keeps_white (const double *values)
{
  return values[EW_TONE_KEEP_WHITE] != 0 && values[EW_TONE_HIGHLIGHTS] < 0
         && values[EW_TONE_MAP] == EW_TONE_MAP_NONE;
}

float
ew_tone_white_gain (const double *values)
{
  const bool by_place = values[EW_TONE_TEXTURE] > 0 || values[EW_TONE_ROLL_OFF] != 0;

  return keeps_white (values) && by_place ? (float)-values[EW_TONE_HIGHLIGHTS] : 0;
}

static float
highlight_share (const double *values, const float stops)
{
  const bool by_curve = keeps_white (values) && ew_tone_white_gain (values) == 0;
  const float whiteness = by_curve ? fminf (fmaxf (1 + stops, 0), 1) : 0;

  return ew_smooth_ramp (stops, -5, -0.5f) * (1 - whiteness * whiteness);
}

/* The slope at a zone between steps of `before` and `after`. The harmonic mean (Fritsch and
 * Butland) keeps the cubics from overshooting, so a zone at 0 among others at 0 stays there. */
static float
tangent (const float before, const float after)
{
  return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

/* A Hermite spline through the zones, level beyond the first and the last. */
static float
zone_gain (const double *zones, const float stops)
{
  const float position = fminf (fmaxf (-stops, 0), EW_TONE_ZONES - 1);
  const int zone = (int)position;
  const float t = position - (float)zone;
  float gain[4];

  for (int i = 0; i < 4; i++)
    gain[i] = (float)zones[ew_clamp (zone + i - 1, 0, EW_TONE_ZONES - 1)];

  const float step = gain[2] - gain[1];
  const float leaving = tangent (gain[1] - gain[0], step);
  const float arriving = tangent (step, gain[3] - gain[2]);

  return gain[1] + t * step + t * (1 - t) * ((1 - t) * (leaving - step) - t * (arriving - step));
}

void
ew_tone_adjust_curve (EwCurve *curve, const double *values)
{
  const float contrast = (float)values[EW_TONE_CONTRAST];

  for (int step = 0; step <= EW_STEPS; step++)
    {
      const float stops = ew_stops_at_step (step);

      curve->gain[step] = (float)values[EW_TONE_EXPOSURE]
                          + (contrast - 1) * (fmaxf (stops, NOISE_STOP) - EW_MIDDLE_GRAY)
                          + (float)values[EW_TONE_SHADOWS] * shadow_share (stops)
                          + (float)values[EW_TONE_HIGHLIGHTS] * highlight_share (values, stops)
                          + zone_gain (values + EW_TONE_ZONE, stops);
    }
  ew_curve_limit_slope (curve, LEAST_SLOPE * contrast, INFINITY);
}

void
ew_tone_ends_curve (EwCurve *curve, const double *values)
{
  const float whites = (float)values[EW_TONE_WHITES], blacks = (float)values[EW_TONE_BLACKS];
  const float toe = TOE * blacks * blacks + 0.25f * TOE * fabsf (blacks);

  for (int step = 0; step <= EW_STEPS; step++)
    {
      const float stops = ew_stops_at_step (step), light = exp2f (stops);
      /* Down: as if `toe` were taken from the light, but never reaching black. */
      const float deeper = log2f ((light + 0.05f * toe) / (light + toe));
      const float lifted = blacks * BLACKS_LIFT * ew_smooth_ramp (stops, -3, -9);

      curve->gain[step]
          = whites * (whites > 0 ? WHITES_UP : WHITES_DOWN) * ew_smooth_ramp (stops, -3, 0)
            + (blacks < 0 ? deeper * ew_smooth_ramp (stops, -1, -5) : lifted);
    }
}

static void
set_clamped (double *values, const int index, const double value, const double low,
             const double high)
{
  values[index] = round (fmin (fmax (value, low), high) * 100) / 100;
}

void
ew_tone_adjust_zone (double *values, const int zone, const double gain)
{
  for (int other = 0; other < EW_TONE_ZONES; other++)
    {
      const int index = EW_TONE_ZONE + other;
      const double distance = (other - zone) / ZONE_SPREAD;

      set_clamped (values, index, values[index] + gain * exp (-0.5 * distance * distance),
                   ew_tone_params[index].min, ew_tone_params[index].max);
    }
}

/* A well-exposed photo has its darkest sixth near -4.3 EV, its median near middle gray and its
 * brightest areas just under white. Each slider goes part of the way there, since a picture that is
 * dark or bright may be so on purpose. */
void
ew_tone_adjust_auto (double *values, const EwHistogram *fitted)
{
  const float dark = ew_histogram_quantile (fitted, 0.16f);
  const float median = ew_histogram_quantile (fitted, 0.5f);
  const float bright = ew_histogram_quantile (fitted, 0.98f);
  const bool mapped = values[EW_TONE_MAP] != EW_TONE_MAP_NONE;

  /* Exposure brightens no further than the highlights allow. */
  set_clamped (values, EW_TONE_EXPOSURE, 0.6 * (EW_MIDDLE_GRAY - median), -0.2,
               fmin (fmax (-0.3 - bright, 0), 3));

  const double exposure = values[EW_TONE_EXPOSURE];

  set_clamped (values, EW_TONE_SHADOWS,
               0.7 * (-4.3 - dark - exposure) / fmaxf (shadow_share (dark), 0.5f), 0,
               mapped ? 1 : 2.2);
  set_clamped (values, EW_TONE_HIGHLIGHTS, -0.5 - bright - exposure, -0.5, 0);
  /* A hazy picture spans under two stops. */
  set_clamped (values, EW_TONE_CONTRAST, 1 + 0.25 * (2 - (bright - dark)), 1, 1.3);
  values[EW_TONE_DETAIL] = 1.2;
  values[EW_TONE_SATURATION] = 1;
  for (int zone = 0; zone < EW_TONE_ZONES; zone++)
    values[EW_TONE_ZONE + zone] = 0;
}
