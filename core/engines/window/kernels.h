/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops of the window engines. */
#pragma once

#include "core/engines/engine.h"
#include "core/simd/level.h"

typedef struct
{
  int offset; /* in floats, from a pixel to its tap */
  /* The spatial weight as the exponent that the range term is subtracted from. For the rough
   * exponential that is the weight's bits, read as a whole number; for the precise one, its log2.
   */
  float exponent;
} EwKernelTap;

typedef struct
{
  const EwKernelTap *taps;
  int count;
} EwKernelTaps;

typedef struct
{
  const EwFilter *filter;
  bool precise, weighted;
  const EwPlanes *center; /* the pixels to filter */
  const EwPlanes *around; /* what their taps read, from the first pixel's offset 0 on */
  EwKernelTaps taps;
  /* Optional. They alone serve where the RMS difference from the center is below `flat`. */
  EwKernelTaps sparse;
  float flat;
  /* With `partial`, the sums and then their weight are added to `out`, for `divide` to finish. */
  bool partial;
  const EwPlanes *out;
} EwWindowPass;

typedef struct
{
  void (*run) (const EwWindowPass *pass);
  void (*divide) (const EwFilter *filter, const EwPlanes *center, const EwPlanes *out);
} EwWindowKernels;

EW_SIMD_DECLARE (EwWindowKernels, ew_window_kernels);
