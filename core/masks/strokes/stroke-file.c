/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/strokes/stroke-file.h"

#include <string.h>

#define VERSION 2
#define FARTHEST 2e6f
#define LARGEST_SIDE (1 << 20)
#define LARGEST_RADIUS 1e4f
#define KNOWN_FLAGS \
  (EW_DAB_EXCLUDES | EW_DAB_STARTS | EW_DAB_PLAIN | EW_DAB_GROWS | EW_DAB_STAYS | EW_DAB_HEALS)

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

static size_t
count_grays (const EwLikeness *layer)
{
  return ew_rect_area (ew_likeness_grid (layer->width, layer->height));
}

EwError
ew_strokes_write (const EwStrokes *strokes, const EwLikeness *layer, uint8_t **bytes, size_t *size)
{
  const uint32_t header[HEADER] = { VERSION, layer->width, layer->height, strokes->count };
  const size_t words = HEADER + (size_t)DAB * strokes->count;
  const size_t all = words + (count_grays (layer) + 3) / 4;

  *bytes = NULL;
  if (strokes->count > EW_MOST_STORED_DABS)
    return N_ ("There are too many strokes to keep them with the layer.");
  *size = 4 * (all + 1);
  *bytes = calloc (*size, 1);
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
  memcpy (*bytes + 4 * words, layer->gray, count_grays (layer));
  put_word (*bytes, all, checksum (*bytes, all));
  return NULL;
}

/* Returns whether it is one that a pointer can have made. */
static bool
read_dab (const uint8_t *bytes, const EwPlacement *placement, EwDab *dab)
{
  uint32_t words[DAB];

  for (int i = 0; i < DAB; i++)
    words[i] = word_at (bytes, i);
  memcpy (dab, words, sizeof *dab);
  *dab = ew_dab_place (*dab, placement);
  return fabsf (dab->x) + fabsf (dab->y) + fabsf (dab->sample_x) + fabsf (dab->sample_y)
             < 4 * FARTHEST
         && dab->radius > 0 && dab->radius < LARGEST_RADIUS && dab->feather >= 0
         && dab->feather <= 1 && dab->flow >= 0 && dab->flow <= 1 && !(dab->flags & ~KNOWN_FLAGS);
}

/* Checks all but the dabs. Version 1 gets a blank likeness. */
static EwError
read_layer (const uint8_t *bytes, const size_t size, EwLikeness *then)
{
  if (size < sizeof (uint32_t[HEADER + 1]))
    return damaged;

  const uint32_t version = word_at (bytes, 0), count = word_at (bytes, 3);

  if (version > VERSION)
    return N_ ("The strokes that were kept with this layer are from a newer Edgewise.");
  if (version == 0 || count > EW_MOST_STORED_DABS || word_at (bytes, 1) - 1 >= LARGEST_SIDE
      || word_at (bytes, 2) - 1 >= LARGEST_SIDE)
    return damaged;
  *then = (EwLikeness){ .width = (int)word_at (bytes, 1), .height = (int)word_at (bytes, 2) };

  const size_t words = HEADER + (size_t)DAB * count, grays = version > 1 ? count_grays (then) : 0;
  const size_t all = words + (grays + 3) / 4;

  if (size != 4 * (all + 1) || word_at (bytes, all) != checksum (bytes, all))
    return damaged;
  memcpy (then->gray, bytes + 4 * words, grays);
  return NULL;
}

EwError
ew_strokes_read (const uint8_t *bytes, const size_t size, const EwLikeness *layer,
                 EwStrokes **strokes, bool *sure)
{
  EwLikeness then;
  EwPlacement placement = { { 1, 0, 0, 0, 1, 0 } };
  bool whole = true;

  *strokes = NULL;
  EW_TRY (read_layer (bytes, size, &then));
  *sure = !layer || ew_likeness_place (&then, layer, &placement);
  if (!*sure && fabs (placement.m[0] * then.height - layer->height) > 0.01 * layer->height + 1)
    return N_ ("The strokes that were kept with this layer are for another shape of it.");

  const size_t count = word_at (bytes, 3);
  EwStrokes *read = malloc (sizeof *read + count * sizeof (EwDab));

  if (!read)
    return ew_error_memory;
  read->count = read->settled = (int)count;
  for (size_t i = 0; whole && i < count; i++)
    whole = read_dab (bytes + 4 * (HEADER + DAB * i), &placement, &read->dabs[i]);
  if (whole)
    *strokes = read;
  else
    free (read);
  return whole ? NULL : damaged;
}
