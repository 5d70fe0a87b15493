/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Choices, made by a fuzzer's bytes or by a seed. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* With `bytes`, each choice takes the next of them, and is 0 once they run out. */
typedef struct
{
  const uint8_t *bytes;
  size_t left;
  uint32_t seed;
} Dice;

/* From 0 up to `count`, which is at most 65536. */
int dice_roll (Dice *dice, int count);

/* True once in `count` times, and never when the bytes have run out. */
bool dice_once_in (Dice *dice, int count);

/* From 0 to 1, both included. */
double dice_fraction (Dice *dice);

/* Any bits at all. */
float dice_float (Dice *dice);

#define DICE_PICK(dice, array) (array)[dice_roll (dice, (int)(sizeof (array) / sizeof *(array)))]

/* How many seeds a property tries: `usual`, or the number in EDGEWISE_TRIALS for a longer search.
 */
int dice_trials (int usual);

/* The running case's first seed. It follows from the case's name alone. */
uint32_t dice_first_seed (void);
