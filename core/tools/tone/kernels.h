/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone's inner loops. Each works on whole tiles, in the shape of an EwMapFunc's planes. */
#pragma once

#include "core/simd/level.h"
#include "core/tools/tone/curve.h"
#include "core/tools/tone/tone.h"

/* The engines reckon their cost for a guide that spans 100 units, and a photo spans 12 stops. */
#define EW_GUIDE_PER_STOP 8.0f

/* The shares of R, G and B in the luminance. */
typedef struct
{
  float share[3];
} EwLuminance;

/* How the base and the detail are put together again. */
typedef struct
{
  EwLuminance luminance;
  float threshold, detail, saturation;
  EwToneShow show;
  bool fit_screen; /* bring every channel between 0 and 1 */
  bool textured;   /* there is a third input, and `texture` applies */
  EwCurve base;
  /* From the amount of texture to the gain for the detail, both as log2. */
  EwCurve texture;
} EwToneShape;

typedef struct
{
  /* R G B alpha -> guide, the first three powers of the stops, alpha. Wild pixels get NaN. */
  void (*to_powers) (const EwLuminance *luminance, const EwPlanes *rgba, const EwPlanes *out);
  /* The bilateral means of those powers, alpha -> base, variance of the stops, alpha. */
  void (*to_base) (float threshold, const EwPlanes *moments, const EwPlanes *out);
  /* The powers and the base -> guide, |stops - base|, alpha. */
  void (*to_contrast) (const EwPlanes *powers, const EwPlanes *base, const EwPlanes *out);
  /* Mean contrast -> its log2, no less than that of a texture too faint to see. */
  void (*to_texture) (const EwPlanes *contrast, const EwPlanes *out);
  /* R G B alpha, the base, and perhaps the texture -> R G B alpha. */
  void (*shape) (const EwToneShape *shape, const EwPlanes *in, const EwPlanes *out);
} EwToneKernels;

EW_SIMD_DECLARE (EwToneKernels, ew_tone_kernels);
