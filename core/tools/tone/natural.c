/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tone/natural.h"

#include "core/base/ramp.h"

#include <math.h>

/* All in stops. The scene's middle goes this share of the way to the key, and not above the last.
 */
#define KEY (-2.2f)
#define TO_KEY 0.6f
#define BRIGHTEST_KEY (-1.6f)
/* Where the brightest areas go at most. Film's shoulder comes after that. */
#define TOP 0.0f
/* A scene that then leaves more of the screen than this unused rises by a share of the rest. */
#define UNUSED 0.6f
#define TO_TOP 0.3f
/* Lamps, above the brightest areas, keep this share of their lead. */
#define LAMP_SLOPE 0.25f
/* Shadows are opened by this share of their depth, and nothing is lifted by more than the second.
 */
#define OPENING 0.45f
#define MOST_LIFT 4.0f
/* No photo is exposed with its brightest spot below this, or its middle above the second. Such a
 * file has another unit of light, and is first brought within them. */
#define DIMMEST_TOP (-3.5f)
#define BRIGHTEST_MIDDLE (-0.6f)
#define USUAL_MIDDLE (-2.5f)

#define CONTRAST 1.35f
/* The print's toe steepens from BLACK down, by this share, for so many stops. */
#define BLACK (-7.0f)
#define TOE 0.5f
#define TOE_STOPS 4.0f

EwSceneLight
ew_natural_measure (const EwHistogram *base, const EwHistogram *lit)
{
  const float middle = ew_histogram_mean (lit, 0.15f, 0.85f);
  const float too_dark
      = ew_ramp (ew_histogram_quantile (base, 0.9999f), DIMMEST_TOP, DIMMEST_TOP - 3);

  return (EwSceneLight){ middle, fmaxf (ew_histogram_quantile (lit, 0.975f) - middle, 0.1f),
                         too_dark * fmaxf (USUAL_MIDDLE - middle, 0) };
}

/* Follows `lift` at first, and levels off. */
static float
level_off (const float lift)
{
  return lift > 0 ? lift / cbrtf (1 + powf (lift / MOST_LIFT, 3)) : lift;
}

void
ew_natural_curve (EwCurve *curve, const EwSceneLight scene)
{
  const float unit = fminf (scene.unit, BRIGHTEST_MIDDLE - scene.middle);
  const float exposed = scene.middle + unit + TO_KEY * (KEY - scene.middle - unit);
  const float key
      = fminf (exposed + TO_TOP * fmaxf (TOP - UNUSED - exposed - scene.range, 0), BRIGHTEST_KEY);
  const float room = TOP - key, range = fmaxf (scene.range, room);
  /* d / (1 + bend d) takes `range` to `room`. */
  const float bend = 1 / room - 1 / range;

  for (int step = 0; step <= EW_STEPS; step++)
    {
      const float stops = ew_stops_at_step (step), d = stops - scene.middle;
      const float within = fminf (d, range);
      const float from_key = d > 0 ? within / (1 + bend * within) + LAMP_SLOPE * (d - within)
                                   : d + OPENING * d * d / (1 - d);

      curve->gain[step] = unit + level_off (key + from_key - stops - unit);
    }
}

void
ew_natural_print (EwCurve *base, EwCurve *ends)
{
  EwCurve flatter, print;

  for (int step = 0; step <= EW_STEPS; step++)
    {
      const float stops = ew_stops_at_step (step), d = stops - EW_MIDDLE_GRAY;
      const float depth = fminf (BLACK - EW_MIDDLE_GRAY - CONTRAST * d, TOE_STOPS);

      flatter.gain[step] = d / CONTRAST - d;
      print.gain[step] = (CONTRAST - 1) * d - TOE * log2f (1 + exp2f (depth));
    }
  ew_curve_append (base, &flatter);
  ew_curve_append (&print, ends);
  *ends = print;
}
