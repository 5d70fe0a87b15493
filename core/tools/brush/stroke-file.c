/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/stroke-file.h"

#include <string.h>

#define VERSION 1
#define FARTHEST 2e6f
#define LARGEST_RADIUS 1e4f
#define KNOWN_FLAGS (EW_DAB_EXCLUDES | EW_DAB_STARTS | EW_DAB_PLAIN | EW_DAB_GROWS | EW_DAB_STAYS)

enum
{
  HEADER = 4,
  DAB = 8,
};

_Static_assert (sizeof (EwDab) == sizeof (uint32_t[DAB]), "a dab is stored word for word");

static const char damaged[] = N_ ("The strokes that were kept with this layer are damaged.");

static uint32_t
word_at (const uint8_t *bytes, const size_t index)
{
  const uint8_t *at = bytes + 4 * index;

  return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24;
}

static void
put_word (uint8_t *bytes, const size_t index, const uint32_t word)
{
  for (int i = 0; i < 4; i++)
    bytes[4 * index + i] = (uint8_t)(word >> 8 * i);
}

static uint32_t
checksum (const uint8_t *bytes, const size_t words)
{
  uint32_t sum = 0;

  for (size_t i = 0; i < words; i++)
    sum = 31 * sum + word_at (bytes, i);
  return sum;
}

EwError
ew_strokes_write (const EwStrokes *strokes, const int width, const int height, uint8_t **bytes,
                  size_t *size)
{
  const uint32_t header[HEADER] = { VERSION, width, height, strokes->count };
  const size_t words = HEADER + (size_t)DAB * strokes->count;

  *bytes = NULL;
  if (strokes->count > EW_MOST_STORED_DABS)
    return N_ ("There are too many strokes to keep them with the layer.");
  *size = 4 * (words + 1);
  *bytes = malloc (*size);
  if (!*bytes)
    return ew_error_memory;
  for (size_t i = 0; i < words; i++)
    {
      uint32_t word;

      memcpy (&word,
              i < HEADER ? (const void *)&header[i]
                         : (const uint8_t *)strokes->dabs + 4 * (i - HEADER),
              4);
      put_word (*bytes, i, word);
    }
  put_word (*bytes, words, checksum (*bytes, words));
  return NULL;
}

/* Returns whether it is one that a pointer can have made. */
static bool
read_dab (const uint8_t *bytes, const float scale, EwDab *dab)
{
  uint32_t words[DAB];

  for (int i = 0; i < DAB; i++)
    words[i] = word_at (bytes, i);
  memcpy (dab, words, sizeof *dab);
  *dab = (EwDab){ scale * dab->x, scale * dab->y,        scale * dab->radius,   dab->feather,
                  dab->flow,      scale * dab->sample_x, scale * dab->sample_y, dab->flags };
  return fabsf (dab->x) + fabsf (dab->y) + fabsf (dab->sample_x) + fabsf (dab->sample_y)
             < 4 * FARTHEST
         && dab->radius > 0 && dab->radius < LARGEST_RADIUS && dab->feather >= 0
         && dab->feather <= 1 && dab->flow >= 0 && dab->flow <= 1 && !(dab->flags & ~KNOWN_FLAGS);
}

EwError
ew_strokes_read (const uint8_t *bytes, const size_t size, const int width, const int height,
                 EwStrokes **strokes)
{
  *strokes = NULL;
  if (size < sizeof (uint32_t[HEADER + 1]))
    return damaged;
  if (word_at (bytes, 0) > VERSION)
    return N_ ("The strokes that were kept with this layer are from a newer Edgewise.");

  const size_t count = word_at (bytes, 3), words = HEADER + DAB * count;
  const double scale = (double)width / word_at (bytes, 1);
  bool whole = true;

  if (word_at (bytes, 0) != VERSION || count > EW_MOST_STORED_DABS || size != 4 * (words + 1)
      || word_at (bytes, words) != checksum (bytes, words))
    return damaged;
  if (!(fabs (scale * word_at (bytes, 2) - height) <= 0.01 * height + 1))
    return N_ ("The strokes that were kept with this layer are for another shape of it.");

  EwStrokes *read = malloc (sizeof *read + count * sizeof (EwDab));

  if (!read)
    return ew_error_memory;
  read->count = read->settled = (int)count;
  for (size_t i = 0; whole && i < count; i++)
    whole = read_dab (bytes + 4 * (HEADER + DAB * i), (float)scale, &read->dabs[i]);
  if (whole)
    *strokes = read;
  else
    free (read);
  return whole ? NULL : damaged;
}
