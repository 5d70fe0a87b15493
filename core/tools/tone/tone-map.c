/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/tone-map.h"

#include "core/base/ramp.h"

#include <math.h>

/* The parts of the base that count as its darkest and its brightest. */
#define DARK_FRACTION 0.02f
#define BRIGHT_FRACTION 0.99f

/* Where the brightest base goes, and how far below it the darkest may lie, in stops. The top is
 * above white because highlights are rolled off afterwards. */
#define SCREEN_TOP 0.8f
#define SCREEN_RANGE 7.0f

/* The median is kept between these, so that a night stays darker than a day but both are seen. */
#define DARKEST_MEDIAN (-3.3f)
#define BRIGHTEST_MEDIAN (-2.2f)

/* Where Reinhard's curve levels off. The paper has white, which leaves a sky no room for color. */
#define PLATEAU 0.75f
/* Its shadows are opened by this share of their depth. */
#define OPENING 0.5f
/* From this far above the floor down, no curve lifts any further. */
#define TOE 0.8f

/* Stops below the bright parts: what is lit fades out between these two. */
#define WELL_LIT 4.5f
#define UNLIT 10.0f
#define DARKEST_ROOM (-3.8f)

/* Gives the histogram of what is lit, and returns the brightness of its bright parts. A night scene
 * may be nearly all surround, so each is found from the other, starting at the top. */
static float
find_lit (const EwHistogram *base, EwHistogram *lit)
{
  float bright = ew_histogram_quantile (base, 0.985f);

  for (int round = 0; round < 8; round++)
    {
      float total = 0;

      for (int step = 0; step < EW_STEPS; step++)
        total += lit->share[step]
            = base->share[step]
              * ew_smooth_ramp (bright - ew_stops_at_step (step), UNLIT, WELL_LIT);
      for (int step = 0; total > 0 && step < EW_STEPS; step++)
        lit->share[step] /= total;
      bright = ew_histogram_quantile (lit, 0.85f);
    }
  return bright;
}

/* The brightness that `fraction` of what is not noise lies below. */
static float
clean_quantile (const EwHistogram *base, const EwSpeckle *speckle, const float fraction)
{
  EwHistogram clean;
  float total = 0;

  for (int step = 0; step < EW_STEPS; step++)
    total += clean.share[step]
        = base->share[step] * ew_speckle_clean_at (speckle, ew_stops_at_step (step));
  return total > 0.05f ? ew_histogram_quantile (&clean, fraction * total) : INFINITY;
}

float
ew_tone_map_floor (const EwHistogram *base, const EwSpeckle *speckle)
{
  EwHistogram lit;

  return fminf (find_lit (base, &lit) - UNLIT, clean_quantile (base, speckle, 0.05f) - 3);
}

/* A room may lie as far below its window as noise does. If most of the picture is that dark and is
 * not noise, it comes up, down to where the noise begins. */
static void
open_room (EwCurve *curve, const EwHistogram *base, const EwSpeckle *speckle, const float bright)
{
  const float median = clean_quantile (base, speckle, 0.5f),
              darkest = clean_quantile (base, speckle, 0.03f);
  const float lift
      = (DARKEST_ROOM - median - ew_curve_gain (curve, median)) * ew_ramp (bright - median, 3, 6);
  float share = 1;

  if (!(lift > 0))
    return;
  for (int step = EW_STEPS; step >= 0; step--)
    {
      const float stops = ew_stops_at_step (step);

      if (stops < darkest)
        share = fminf (share, ew_speckle_clean_at (speckle, stops));
      curve->gain[step] += lift * share * ew_ramp (stops, bright, median + 1);
    }
  ew_curve_limit_slope (curve, 0.1f, 3);
}

/* The larger of the two, with the corner rounded. */
static float
above (const float stops, const float least)
{
  return 0.5f * (stops + least + hypotf (stops - least, 2));
}

/* Durand and Dorsey 2002: the base is scaled, in stops, until its range fits. Toward the floor the
 * scaling fades out, so that the darkest parts are black and not a veil. */
static void
durand (EwCurve *curve, const EwHistogram *lit, const float floor)
{
  const float median = ew_histogram_quantile (lit, 0.5f);
  const float bright = ew_histogram_quantile (lit, BRIGHT_FRACTION),
              dark = ew_histogram_quantile (lit, DARK_FRACTION);
  const float headroom = SCREEN_TOP - DARKEST_MEDIAN;
  const float slope = fminf (SCREEN_RANGE / fmaxf (bright - dark, SCREEN_RANGE),
                             headroom / fmaxf (bright - median, headroom));
  const float middle = fminf (SCREEN_TOP - slope * (bright - median), BRIGHTEST_MEDIAN);

  for (int step = 0; step <= EW_STEPS; step++)
    curve->gain[step]
        = middle - median + (slope - 1) * (above (ew_stops_at_step (step), floor + TOE) - median);
}

/* Reinhard et al. 2002: the scene is exposed so that its log-average is middle gray, and then
 * L becomes L (1 + burn L) / (1 + L / plateau), where `burn` takes the brightest base to white. */
static void
reinhard (EwCurve *curve, const EwHistogram *base, const float floor)
{
  const float median = ew_histogram_quantile (base, 0.5f);
  const float average = ew_histogram_mean (base, 0.1f, 0.9f);
  const float middle
      = fminf (fmaxf (EW_MIDDLE_GRAY + median - average, DARKEST_MEDIAN), BRIGHTEST_MEDIAN);
  const float exposure = middle - median;
  const float white = exp2f (fmaxf (ew_histogram_quantile (base, BRIGHT_FRACTION) + exposure, 0));
  const float burn = (1 / white + 1 / PLATEAU - 1) / white;

  for (int step = 0; step <= EW_STEPS; step++)
    {
      const float light = exp2f (ew_stops_at_step (step) + exposure);

      const float shade = fmaxf (median - 1 - above (ew_stops_at_step (step), floor + TOE), 0);

      curve->gain[step] = exposure + log2f ((1 + burn * light) / (1 + light / PLATEAU))
                          + OPENING * shade * shade / (shade + 1);
    }
}

void
ew_tone_map_curve (EwCurve *curve, const EwToneMap map, const EwHistogram *base,
                   const EwSpeckle *speckle)
{
  EwHistogram lit;
  const float bright = find_lit (base, &lit), floor = bright - UNLIT;

  if (map == EW_TONE_MAP_DURAND)
    durand (curve, &lit, floor);
  else if (map == EW_TONE_MAP_REINHARD)
    reinhard (curve, &lit, floor);
  else
    *curve = (EwCurve){ 0 };
  if (map != EW_TONE_MAP_NONE)
    open_room (curve, base, speckle, bright);
}

EwSceneLight
ew_tone_map_measure (const EwHistogram *base)
{
  EwHistogram lit;

  find_lit (base, &lit);
  return ew_natural_measure (base, &lit);
}

bool
ew_tone_map_is_needed (const EwHistogram *base)
{
  return ew_histogram_quantile (base, 0.999f) > 0.5f;
}
