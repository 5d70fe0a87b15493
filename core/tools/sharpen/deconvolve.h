/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Undoing a Gaussian blur of the lightness, with no halo and no more noise. */
#pragma once

#include "core/noise/noise.h"

/* The widest blur that can be undone. */
#define EW_DECONVOLVE_MOST_SIZE 8

typedef struct
{
  float size;      /* the blur's sigma */
  float strength;  /* 1 undoes it */
  float view_gain; /* if not 0, the change alone is given, times this and on gray */
} EwDeconvolve;

/* `pixels` are perceptual, as is the result. `noise` is theirs, in Lab. */
EwField *ew_field_deconvolve (EwField *pixels, const EwDeconvolve *settings, const EwNoise *noise);
