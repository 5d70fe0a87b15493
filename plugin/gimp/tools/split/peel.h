/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes a scale of detail off a picture, so that it can be put back exactly.
 *
 * A detail layer holds v = (1 + difference) / 2, and Linear Light adds 2 v - 1 to what is below it.
 * The more usual Grain Merge adds v - 1/2, which in whole numbers is always half a level off. All
 * sums are in the numbers that the image stores, and what a detail layer's rounding loses stays in
 * the rest, and so ends in the base. */
#pragma once

#include <gegl.h>

#include "core/tools/session.h"

/* The buffers are GEGL's own, of one size and one format, which has alpha. */
typedef struct
{
  GeglBuffer *rest;   /* the picture; afterwards, what remains of it */
  GeglBuffer *detail; /* written */
  const Babl *space;  /* of the pixels that come to the sink */
} EwPeel;

/* Takes the picture smoothed, which `rest` then equals but for rounding. */
EwSink ew_peel_sink (EwPeel *peel);
