/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone's inner loops. Each works on whole tiles, in the shape of an EwMapFunc's planes. */
#pragma once

#include "core/simd/level.h"
#include "core/tools/tone/base/base.h"
#include "core/tools/tone/curve.h"
#include "core/tools/tone/params.h"
#include "core/tools/tone/shapes.h"

/* How the base and the detail are put together again. */
typedef struct
{
  EwLuminance luminance;
  float threshold, detail, saturation, vibrance;
  float hidden_excess; /* stops taken from transparent pixels first */
  EwToneShow show;
  bool fit_screen; /* bring every channel between 0 and 1 */
  bool like_film;  /* and do that as Natural does */
  bool rolls_off;  /* else, keep what is brightened below white */
  /* With `shapes`, which outlast the field: how far they stand in for the base. */
  const EwShapes *shapes;
  float keep_texture;
  /* In stops. Blown areas get back `white_gain` at the most, and suns `sun_gain` beyond that. */
  float exposure, white_gain, sun_gain;
  /* Colors this dark are mostly noise or a cast, and fade as they are lifted. */
  float murky;
  bool textured; /* there is a second input, and `texture` applies */
  bool balances, keeps_white;
  float balance[9];
  EwCurve base;
  bool has_ends; /* each pixel goes through that curve last */
  EwCurve ends;
  /* From the amount of texture to the gain for the detail, both as log2. */
  EwCurve texture;
} EwToneShape;

typedef struct
{
  /* The base's field -> guide, |stops - base|, alpha. */
  void (*to_contrast) (const EwPlanes *in, const EwPlanes *out);
  /* Mean contrast -> its log2, no less than that of a texture too faint to see. */
  void (*to_texture) (const EwPlanes *contrast, const EwPlanes *out);
  /* The base's field, and perhaps the texture -> R G B alpha. */
  void (*shape) (const EwToneShape *shape, const EwPlanes *in, const EwPlanes *out);
} EwToneKernels;

EW_SIMD_DECLARE (EwToneKernels, ew_tone_kernels);
