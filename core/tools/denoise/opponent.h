/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The colors that Denoise works in: the mean of R', G' and B' in sRGB, and two differences of them.
 * A sensor's channels are noisy apart from each other, so in these the noise does not vary with the
 * hue as it does in Lab. */
#pragma once

#include "core/fields/layer.h"

/* How a layer's light is brought to those colors. */
typedef struct
{
  float exposure; /* brings a far too dark or too bright layer to the usual range; else 1 */
  /* The curve is straight up to here. Noise that reaches below zero would lose its mean in the
   * bend. */
  float knee;
} EwEncoder;

/* That of an ordinary photo. */
#define EW_USUAL_ENCODER ((EwEncoder){ 1, 0.00304f })

EwError ew_opponent_encoder (const EwLayer *layer, EwEncoder *encoder, EwJob *job);

/* The three, then alpha; NaN where a pixel is wild or transparent. For `specks` see the setting. */
EwField *ew_field_opponent (const EwLayer *layer, EwEncoder encoder, float specks);

/* The way back to the layer's linear light, with a share of the change from `pixels` to `cleaned`:
 * one for lightness, one for color. */
EwField *ew_field_opponent_result (EwField *pixels, EwField *cleaned, const EwSpace *space,
                                   EwEncoder encoder, const float shares[2]);

/* The same for what that takes away, times `gain`, on gray. */
EwField *ew_field_opponent_removed (EwField *pixels, EwField *cleaned, const EwSpace *space,
                                    float gain, const float shares[2]);
