/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The camera's curve and the steps between exposures, from the shots' histograms.
 *
 * A brighter exposure keeps the order of a scene's tones. So the values of equal rank in two shots
 * are the same light (Grossberg and Nayar 2003), even if something has moved. */
#pragma once

#include <math.h>

#include "core/base/planes.h"
#include "core/tools/merge/params.h"

/* So fine that the nearest will do. */
#define EW_RESPONSE_STEPS 4096
#define EW_MAX_MATCHES 576

/* As shares of white: below the one is mostly noise, above the other may be clipped. */
#define EW_MERGE_DARKEST 0.001f
#define EW_MERGE_BRIGHTEST 0.95f

/* From a stored value, made linear by the layer's profile, to the light on the sensor. */
typedef struct
{
  float white; /* the value at which shots clip */
  float gain[EW_RESPONSE_STEPS + 1];
} EwResponse;

/* The same light in a darker and a brighter shot, as shares of white. */
typedef struct
{
  int count;
  struct
  {
    float value[2], weight;
    int channel;
  } at[EW_MAX_MATCHES];
} EwMatches;

/* Each shot has three channels and alpha, and the darker comes first. */
void ew_matches_find (EwMatches *matches, const EwPlanes shots[2], float white);

/* Fits the `curve` if asked to, and the stops from each pair's darker shot to its brighter unless
 * they are `known`. `response->white` stays. */
void ew_response_fit (EwResponse *response, const EwMatches *pairs, int n_pairs, bool curve,
                      bool known, float *stops);

static inline float
ew_response_light (const EwResponse *response, const float value)
{
  const float share = value / response->white;
  const float at = sqrtf (share > 1 ? 1 : share > 0 ? share : 0) * EW_RESPONSE_STEPS;

  return value * response->gain[(int)(at + 0.5f)];
}
