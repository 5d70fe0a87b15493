/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/properties/dice.h"

#include <stdlib.h>
#include <string.h>

#include "tests/core/support.h"

static int
next_byte (Dice *dice)
{
  if (!dice->bytes)
    return (int)(256 * test_random (&dice->seed));
  if (dice->left == 0)
    return 0;
  dice->left--;
  return *dice->bytes++;
}

int
dice_roll (Dice *dice, const int count)
{
  const int low = next_byte (dice);

  return (count > 256 ? low + 256 * next_byte (dice) : low) % count;
}

bool
dice_once_in (Dice *dice, const int count)
{
  return dice_roll (dice, count) == count - 1;
}

double
dice_fraction (Dice *dice)
{
  return dice_roll (dice, 65536) / 65535.0;
}

float
dice_float (Dice *dice)
{
  uint32_t bits = 0;
  float value;

  for (int i = 0; i < 4; i++)
    bits = bits << 8 | (uint32_t)next_byte (dice);
  memcpy (&value, &bits, sizeof value);
  return value;
}

int
dice_trials (const int usual)
{
  const char *text = getenv ("EDGEWISE_TRIALS");

  return text ? (int)strtol (text, NULL, 10) : usual;
}

uint32_t
dice_first_seed (void)
{
  uint32_t hash = 0;

  for (const char *letter = test_case_name (); *letter; letter++)
    hash = 31 * hash + (uint8_t)*letter;
  return hash % 4000 * 1000000;
}
