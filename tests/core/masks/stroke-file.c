/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes that are kept with a layer: the stored form, and damage to it. */
#include "core/masks/strokes/stroke-file.h"

#include <string.h>

#include "tests/core/support.h"

enum
{
  WORDS = 13
};

/* Version 1: a layer of 200 x 100 and one dab, without the checksum. */
static const uint32_t released[WORDS - 1]
    = { 1,          200,        100,        1,          0x41200000, 0x41a00000,
        0x40800000, 0x3f000000, 0x3f800000, 0x41200000, 0x41a00000, 2 };

static EwError
read_for (const uint8_t *bytes, const size_t size, const int width, const int height,
          EwStrokes **strokes)
{
  bool sure;

  return ew_strokes_read (bytes, size, &(EwLikeness){ .width = width, .height = height }, strokes,
                          &sure);
}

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
version_1_is_read_and_scaled (void)
{
  uint8_t bytes[4 * WORDS];

  store (released, bytes);
  for (int scale = 1; scale <= 2; scale++)
    {
      EwStrokes *strokes = NULL;

      CHECK (!read_for (bytes, sizeof bytes, 200 * scale, 100 * scale, &strokes), "refused");

      const EwDab dab = ((const EwStrokes *)test_need (strokes))->dabs[0];

      CHECK (dab.x == 10.0f * (float)scale && dab.radius == 4.0f * (float)scale
                 && dab.feather == 0.5f && dab.flags == EW_DAB_STARTS,
             "at %g, radius %g", dab.x, dab.radius);
      free (strokes);
    }
}

static void
strokes_follow_a_flip_and_a_crop_of_the_same_shape (void)
{
  TestImage photo = test_image_scene (400, 200, 1), part = test_image_new (200, 100, 0);
  EwStrokes *old = NULL, *strokes = NULL;
  uint8_t first[4 * WORDS], *bytes = NULL;
  size_t size = 0;
  bool sure = false;

  for (int i = 0; i < 200 * 100; i++)
    memcpy (part.rgba + (ptrdiff_t)4 * i, test_pixel (&photo, 209 - i % 200, 30 + i / 200),
            sizeof (float[4]));
  store (released, first);
  test_must (read_for (first, sizeof first, 400, 200, &old));

  const EwLikeness then = test_likeness (&photo), now = test_likeness (&part);

  test_must (ew_strokes_write (test_need (old), &then, &bytes, &size));
  test_must (ew_strokes_read (bytes, size, &now, &strokes, &sure));

  const EwDab dab = ((const EwStrokes *)test_need (strokes))->dabs[0];

  CHECK (sure && dab.x == 190 && dab.y == 10 && dab.sample_x == 190 && dab.radius == 8,
         "at %g, %g, radius %g", dab.x, dab.y, dab.radius);
  free (old);
  free (strokes);
  free (bytes);
  test_image_free (&photo);
  test_image_free (&part);
}

static void
any_cut_or_flipped_bit_is_refused (void)
{
  uint8_t bytes[4 * WORDS];
  EwStrokes *strokes = NULL;

  for (size_t bit = 0; bit < 8 * sizeof bytes; bit++)
    {
      store (released, bytes);
      CHECK (read_for (bytes, bit / 8, 200, 100, &strokes) && !strokes, "cut at %zu", bit / 8);
      bytes[bit / 8] ^= 1 << bit % 8;
      CHECK (read_for (bytes, sizeof bytes, 200, 100, &strokes) && !strokes, "bit %zu", bit);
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
        CHECK (read_for (bytes, sizeof bytes, 200, 100, &strokes)
                   || ew_dab_bounds (strokes->dabs).width < 100,
               "word %d as %x", word, wild[i]);
        free (strokes);
      }
}

int
main (void)
{
  RUN (version_1_is_read_and_scaled);
  RUN (strokes_follow_a_flip_and_a_crop_of_the_same_shape);
  RUN (any_cut_or_flipped_bit_is_refused);
  RUN (wild_words_give_an_error_or_a_dab_that_can_be_painted);
  return test_finish ();
}
