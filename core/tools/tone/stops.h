/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone measures light in stops: log2 of the luminance, so that white is 0 and middle gray about
 * -2.5. Histograms and curves are tables over one and the same axis of stops. */
#pragma once

/* Darker pixels, black too, count as this dark. */
#define EW_DARKEST_STOP (-20)
/* Above EW_WILD. */
#define EW_BRIGHTEST_STOP 24
#define EW_STEPS_PER_STOP 16
#define EW_STEPS ((EW_BRIGHTEST_STOP - EW_DARKEST_STOP) * EW_STEPS_PER_STOP + 1)

/* The engines reckon their cost for a guide that spans 100 units, and a photo spans 12 stops. */
#define EW_GUIDE_PER_STOP 8.0f

/* log2(0.18) */
#define EW_MIDDLE_GRAY (-2.4739312f)

static inline float
ew_stops_at_step (const int step)
{
  return EW_DARKEST_STOP + (float)step / EW_STEPS_PER_STOP;
}

/* The position on the axis, in steps, kept inside it; 0 for NaN. */
static inline float
ew_stops_to_steps (const float stops)
{
  const float steps = (stops - EW_DARKEST_STOP) * EW_STEPS_PER_STOP;

  if (steps >= EW_STEPS - 1)
    return EW_STEPS - 1;
  return steps > 0 ? steps : 0;
}
