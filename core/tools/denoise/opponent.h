/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The colors that Denoise works in: the mean of R', G' and B' in sRGB, and two differences of them.
 * A sensor's channels are noisy apart from each other, so in these the noise does not vary with the
 * hue as it does in Lab. */
#pragma once

#include "core/fields/layer.h"

/* The factor on light that brings a far too dark or too bright layer to the usual range; else 1.
 * Starts a new round. */
EwError ew_opponent_exposure (const EwLayer *layer, float *exposure, EwJob *job);

/* The three, then alpha; NaN where a pixel is wild or transparent. For `specks` see the setting. */
EwField *ew_field_opponent (const EwLayer *layer, float exposure, float specks);

/* The way back to the layer's linear light, with a share of the change from `pixels` to `cleaned`:
 * one for lightness, one for color. */
EwField *ew_field_opponent_result (EwField *pixels, EwField *cleaned, const EwSpace *space,
                                   float exposure, const float shares[2]);

/* The same for what that takes away, times `gain`, on gray. */
EwField *ew_field_opponent_removed (EwField *pixels, EwField *cleaned, const EwSpace *space,
                                    float gain, const float shares[2]);
