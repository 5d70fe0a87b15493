/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The bilateral filter, as a field:
 *
 *   out(p) = sum_q w(p,q) I(q) / sum_q w(p,q)
 *   w(p,q) = weight(q) exp(-|p-q|^2 / (2 radius^2)) exp(-|E(p)-E(q)|^2 / (2 threshold^2))
 *
 * The input's channels are the guide E, then further values, then the weight. The output's are the
 * filtered guide (only with `filter_guide`), the filtered values, and the weight as it came in.
 *
 *   Lab, by color:           guides 3, values 0, filter_guide    L a b alpha -> L a b alpha
 *   Lab, by lightness:        guides 1, values 2, filter_guide    L a b alpha -> L a b alpha
 *   a mask, along a photo:    guides 3, values 1                  L a b m w   -> m w
 *
 * A pixel with no weight in reach keeps its values. Wild pixels (see EW_WILD) have no weight and
 * come out as NaN. */
#pragma once

#include "core/fields/field.h"

typedef enum
{
  EW_QUALITY_DRAFT,  /* about 40 dB against the definition */
  EW_QUALITY_NORMAL, /* at least 50 dB */
  EW_QUALITY_BEST,   /* at least 60 dB */
} EwQuality;

typedef enum
{
  EW_ENGINE_AUTO,
  EW_ENGINE_EXACT,
  EW_ENGINE_GRID,
  EW_ENGINE_SAMPLED,
  EW_ENGINE_SHIFTABLE,
  EW_ENGINE_GAUSS_TRANSFORM,
} EwEngineId;

#define EW_MAX_VALUES 3

typedef struct
{
  float radius;      /* in pixels; INFINITY weighs the whole field alike */
  float threshold;   /* in the guide's units */
  int guides;        /* 1 or 3 */
  int values;        /* 0 to EW_MAX_VALUES */
  bool filter_guide; /* then guides + values is at most 3 */
  EwQuality quality;
  EwEngineId engine;
  float tolerance; /* shiftable and gauss-transform: the error allowed; 0 follows `quality` */
  bool adaptive;   /* sampled: take fewer samples where the picture is flat */
} EwFilter;
