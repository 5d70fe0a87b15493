/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/tone-map.h"

#include <math.h>

/* The parts of the base that count as its darkest and its brightest. */
#define DARK_FRACTION 0.02f
#define BRIGHT_FRACTION 0.99f

/* Where the brightest base goes, and how far below it the darkest may lie, in stops. The top is
 * above white because highlights are rolled off afterwards. */
#define SCREEN_TOP 0.8f
#define SCREEN_RANGE 8.0f

/* The median is kept between these, so that a night stays darker than a day but both are seen. */
#define DARKEST_MEDIAN (-3.3f)
#define BRIGHTEST_MEDIAN (-2.2f)

/* Where Reinhard's curve levels off. The paper has white, which leaves a sky no room for color. */
#define PLATEAU 0.75f

/* Durand and Dorsey 2002: the base is scaled, in stops, until its range fits. */
static void
durand (EwCurve *curve, const EwHistogram *base)
{
  const float median = ew_histogram_quantile (base, 0.5f);
  const float bright = ew_histogram_quantile (base, BRIGHT_FRACTION);
  /* What lies far below the rest is noise, not a shadow to be opened. */
  const float dark = fmaxf (ew_histogram_quantile (base, DARK_FRACTION), median - 8);
  const float headroom = SCREEN_TOP - DARKEST_MEDIAN;
  const float slope = fminf (SCREEN_RANGE / fmaxf (bright - dark, SCREEN_RANGE),
                             headroom / fmaxf (bright - median, headroom));
  const float middle = fminf (SCREEN_TOP - slope * (bright - median), BRIGHTEST_MEDIAN);

  for (int step = 0; step <= EW_STEPS; step++)
    {
      const float stops = ew_stops_at_step (step);

      curve->gain[step] = middle + slope * (stops - median) - stops;
    }
}

/* Reinhard et al. 2002: the scene is exposed so that its log-average is middle gray, and then
 * L becomes L (1 + burn L) / (1 + L / plateau), where `burn` takes the brightest base to white. */
static void
reinhard (EwCurve *curve, const EwHistogram *base)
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

      curve->gain[step] = exposure + log2f ((1 + burn * light) / (1 + light / PLATEAU));
    }
}

void
ew_tone_map_curve (EwCurve *curve, const EwToneMap map, const EwHistogram *base)
{
  if (map == EW_TONE_MAP_DURAND)
    durand (curve, base);
  else if (map == EW_TONE_MAP_REINHARD)
    reinhard (curve, base);
  else
    *curve = (EwCurve){ 0 };
}

bool
ew_tone_map_is_needed (const EwHistogram *base)
{
  return ew_histogram_quantile (base, 0.999f) > 0.5f;
}
