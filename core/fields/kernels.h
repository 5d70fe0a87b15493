/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the fields in this folder. */
#pragma once

#include "core/base/planes.h"
#include "core/fields/steps.h"
#include "core/simd/level.h"

/* In each conversion `matrix` takes linear RGB to XYZ relative to the white, or back for the way
 * out of Lab; with NULL, pixels are only rearranged. */
typedef struct
{
  /* Interleaved RGBA to four planes. */
  void (*unpack) (const float *rgba, const float *matrix, const EwPlanes *out);
  /* Four planes to interleaved RGBA. Returns whether every number is finite. */
  bool (*pack) (const EwPlanes *in, const float *matrix, float *rgba);
  /* See ew_sink_write(). */
  void (*dither) (EwRect rect, EwSteps steps, float *rgba);
  /* The first three planes, in place. */
  void (*to_lab) (const EwPlanes *planes, const float *matrix);
  void (*from_lab) (const EwPlanes *planes, const float *matrix);

  /* One row of sums down `rows`, weighted by their last channel, which is itself summed plainly. */
  void (*sum_columns) (const EwPlanes *rows, const EwPlanes *sums);
  /* out = a + share (b - a) */
  void (*mix) (const float *a, const float *b, float share, float *out, int count);
  /* In place: each combines a pixel with the one `dx`, `dy` further on, where there is one. */
  void (*fold_mean) (const EwPlanes *planes, int dx, int dy);
  void (*fold_min) (const EwPlanes *planes, int dx, int dy);
  void (*fold_max) (const EwPlanes *planes, int dx, int dy);
} EwFieldKernels;

EW_SIMD_DECLARE (EwFieldKernels, ew_field_kernels);
