/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Warmth and Tint: a change of light, as gains on the cones (von Kries). */
#pragma once

#include "core/fields/layer.h"

/* For linear RGB in `space`. It keeps the luminance of gray. */
void ew_balance_matrix (const EwSpace *space, double warmth, double tint, float matrix[9]);

/* A place that should be gray, as shares of the layer's sides: Tone's attachment. */
typedef struct
{
  double x, y;
} EwGrayPlace;

typedef struct
{
  EwGrayPlace place;
  const char *problem; /* untranslated; or NULL, and these make the place gray: */
  double warmth, tint;
} EwGrayReading;

EwError ew_balance_read (const EwLayer *layer, EwGrayPlace place, EwGrayReading *reading,
                         EwJob *job);
