/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes that are kept with a layer: the stored form, and damage to it. */
#include "core/tools/brush/stroke-file.h"

#include <string.h>

#include "tests/brush/painter.h"

enum
{
  WORDS = 13
};

/* Version 1: a layer of 200 x 100 and one dab, without the checksum. */
static const uint32_t released[WORDS - 1]
    = { 1,          200,        100,        1,          0x41200000, 0x41a00000,
        0x40800000, 0x3f000000, 0x3f800000, 0x41200000, 0x41a00000, 2 };

/* With a checksum that is right, whatever the words. */
static void
store (const uint32_t *words, uint8_t bytes[4 * WORDS])
{
  uint32_t sum = 0;

  for (int i = 0; i < WORDS; i++)
    {
      const uint32_t word = i < WORDS - 1 ? words[i] : sum;

      sum = 31 * sum + word;
      for (int byte = 0; byte < 4; byte++)
        bytes[4 * i + byte] = (uint8_t)(word >> 8 * byte);
    }
}

static void
version_1_is_read_scaled_and_written_again (void)
{
  uint8_t bytes[4 * WORDS], *again = NULL;
  size_t size = 0;

  store (released, bytes);
  for (int scale = 1; scale <= 2; scale++)
    {
      EwStrokes *strokes = NULL;

      CHECK (!ew_strokes_read (bytes, sizeof bytes, 200 * scale, 100 * scale, &strokes), "refused");

      const EwDab dab = ((const EwStrokes *)test_need (strokes))->dabs[0];

      CHECK (dab.x == 10.0f * (float)scale && dab.radius == 4.0f * (float)scale
                 && dab.feather == 0.5f && dab.flags == EW_DAB_STARTS,
             "at %g, radius %g", dab.x, dab.radius);
      if (scale == 1)
        CHECK (!ew_strokes_write (strokes, 200, 100, &again, &size) && size == sizeof bytes
                   && memcmp (again, bytes, size) == 0,
               "written differently");
      free (strokes);
    }
  free (again);
}

static void
any_cut_or_flipped_bit_is_refused (void)
{
  uint8_t bytes[4 * WORDS];
  EwStrokes *strokes = NULL;

  for (size_t bit = 0; bit < 8 * sizeof bytes; bit++)
    {
      store (released, bytes);
      CHECK (ew_strokes_read (bytes, bit / 8, 200, 100, &strokes) && !strokes, "cut at %zu",
             bit / 8);
      bytes[bit / 8] ^= 1 << bit % 8;
      CHECK (ew_strokes_read (bytes, sizeof bytes, 200, 100, &strokes) && !strokes, "bit %zu", bit);
    }
}

static void
wild_words_give_an_error_or_a_dab_that_can_be_painted (void)
{
  static const uint32_t wild[]
      = { 0, 2, 0x7fc00000, 0x7f800000, 0xff7fffff, 0x7fffffff, 0xffffffff };

  for (int word = 0; word < WORDS - 1; word++)
    for (size_t i = 0; i < sizeof wild / sizeof *wild; i++)
      {
        uint32_t words[WORDS - 1];
        uint8_t bytes[4 * WORDS];
        EwStrokes *strokes = NULL;

        memcpy (words, released, sizeof words);
        words[word] = wild[i];
        store (words, bytes);
        CHECK (ew_strokes_read (bytes, sizeof bytes, 200, 100, &strokes)
                   || ew_dab_bounds (strokes->dabs).width < 100,
               "word %d as %x", word, wild[i]);
        free (strokes);
      }
}

int
main (void)
{
  RUN (version_1_is_read_scaled_and_written_again);
  RUN (any_cut_or_flipped_bit_is_refused);
  RUN (wild_words_give_an_error_or_a_dab_that_can_be_painted);
  return test_finish ();
}
