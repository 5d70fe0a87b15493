/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Measuring a picture's noise from the picture alone. */
#pragma once

#include "core/noise/noise.h"

/* `lab` has the channels L*, a*, b* and alpha, or others of like meaning and range. Transparent and
 * wild pixels are left out. Reads a bounded number of patches, however large the field, and starts
 * new rounds as ew_field_scan(). */
EwError ew_noise_measure (EwField *lab, EwNoise *noise, EwJob *job);

/* The same, and in `loud` the noise of a part that has far more than the rest, as a photo on a page
 * has; zero if there is no such part. */
EwError ew_noise_measure_parts (EwField *lab, EwNoise *noise, EwNoise *loud, EwJob *job);

/* The same from two pictures of one scene, of one size and equally noisy: the noise of each. What
 * they have in common cancels, so texture cannot hide the noise or pass for it. */
EwError ew_noise_measure_between (EwField *lab, EwField *other, EwNoise *noise, EwJob *job);
