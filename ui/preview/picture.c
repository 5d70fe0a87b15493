/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/preview/picture.h"

#include <stdatomic.h>
#include <string.h>

#include "plugin/bridge/buffer-io.h"
#include "ui/preview/shrink.h"

/* The side of the squares that a level is kept in, and of the pieces it reads of the finer level.
 */
#define BLOCK 64

/* A level that would take more than this whole is kept only until it has taken that much. */
#define LEVEL_BUDGET ((size_t)512 << 20)

typedef struct
{
  float rgba[BLOCK * BLOCK * 4];
} Block;

typedef struct
{
  EwSource source;
  const EwSource *finer;
  double scale; /* against `finer` */
  const Babl *space;
  EwRect cells;
  _Atomic (Block *) *blocks;
  atomic_size_t bytes;
} Level;

struct EwPicture
{
  atomic_int references;
  EwSource source;
  const Babl *space;
  GDestroyNotify release;
  Level *levels[EW_LEVELS];
};

static void
compute (const Level *level, const EwRect rect, float *rgba)
{
  const EwShrink shrink = { .scale = level->scale, .rect = rect, .sums = rgba };
  const EwSource *finer = level->finer;
  const EwRect large = ew_rect_intersect (ew_rect_scale (rect, 1 / level->scale), finer->extent);
  const EwRect cells = ew_rect_to_cells (large, BLOCK);
  Block *piece = g_new (Block, 1);

  memset (rgba, 0, ew_rect_area (rect) * 4 * sizeof *rgba);
  for (size_t i = 0; i < ew_rect_area (cells); i++)
    {
      const EwRect part
          = ew_rect_intersect (ew_rect_from_cells (ew_rect_nth (cells, (int)i), BLOCK), large);

      finer->read (part, EW_LINEAR, piece->rgba, finer->data);
      ew_shrink_add (&shrink, part, piece->rgba);
    }
  ew_shrink_finish (&shrink, finer->extent);
  g_free (piece);
}

/* Two threads may compute one block at the same time: they agree, and the first to finish wins. */
static const Block *
get_block (Level *level, const EwRect cell)
{
  _Atomic (Block *) *slot = level->blocks
                            + (ptrdiff_t)(cell.y - level->cells.y) * level->cells.width
                            + (cell.x - level->cells.x);
  Block *kept = atomic_load (slot);

  if (kept || atomic_load (&level->bytes) >= LEVEL_BUDGET)
    return kept;

  Block *block = g_try_new (Block, 1);

  if (!block)
    return NULL;
  compute (level, ew_rect_from_cells (cell, BLOCK), block->rgba);
  if (!atomic_compare_exchange_strong (slot, &kept, block))
    {
      g_free (block);
      return kept;
    }
  atomic_fetch_add (&level->bytes, sizeof *block);
  return block;
}

static void
read_level (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  Level *level = data;
  const EwRect cells = ew_rect_to_cells (rect, BLOCK);

  for (size_t i = 0; i < ew_rect_area (cells); i++)
    {
      const EwRect cell = ew_rect_nth (cells, (int)i);
      const EwRect square = ew_rect_from_cells (cell, BLOCK);
      const EwRect part = ew_rect_intersect (square, rect);
      const Block *block = get_block (level, cell);

      for (int y = part.y; y < ew_rect_bottom (part); y++)
        {
          float *row = rgba + 4 * ((ptrdiff_t)(y - rect.y) * rect.width + (part.x - rect.x));

          if (block)
            memcpy (row,
                    block->rgba + 4 * ((ptrdiff_t)(y - square.y) * BLOCK + (part.x - square.x)),
                    (size_t)part.width * 4 * sizeof *row);
          else
            compute (level, (EwRect){ part.x, y, part.width, 1 }, row);
        }
    }
  if (encoding == EW_PERCEPTUAL)
    babl_process (babl_fish (ew_encoding_format (EW_LINEAR, level->space),
                             ew_encoding_format (encoding, level->space)),
                  rgba, rgba, (long)ew_rect_area (rect));
}

/* Reduces the nearest finer level that is in use, which is the one likeliest to be filled. */
static Level *
level_new (const EwPicture *picture, const int index)
{
  Level *level = g_new0 (Level, 1);
  int finer = index - 1;

  while (finer > 0 && !picture->levels[finer])
    finer--;
  level->finer = finer ? &picture->levels[finer]->source : &picture->source;
  level->scale = ew_level_scale (index - finer);
  level->source = (EwSource){
    .extent = ew_rect_scale (level->finer->extent, level->scale),
    .space = picture->source.space,
    .read = read_level,
    .data = level,
  };
  level->space = picture->space;
  level->cells = ew_rect_to_cells (level->source.extent, BLOCK);
  level->blocks = g_malloc0_n (ew_rect_area (level->cells), sizeof *level->blocks);
  return level;
}

static void
level_free (Level *level)
{
  for (size_t i = 0; i < ew_rect_area (level->cells); i++)
    g_free (atomic_load (&level->blocks[i]));
  g_free ((void *)level->blocks);
  g_free (level);
}

EwPicture *
ew_picture_new (const EwSource *source, const Babl *space, const GDestroyNotify release)
{
  EwPicture *picture = g_new0 (EwPicture, 1);

  atomic_init (&picture->references, 1);
  picture->source = *source;
  picture->space = space;
  picture->release = release;
  return picture;
}

EwPicture *
ew_picture_ref (EwPicture *picture)
{
  if (picture)
    atomic_fetch_add (&picture->references, 1);
  return picture;
}

void
ew_picture_unref (EwPicture *picture)
{
  if (!picture || atomic_fetch_sub (&picture->references, 1) > 1)
    return;
  for (int i = 0; i < EW_LEVELS; i++)
    g_clear_pointer (&picture->levels[i], level_free);
  if (picture->release)
    picture->release (picture->source.data);
  g_free (picture);
}

const Babl *
ew_picture_space (const EwPicture *picture)
{
  return picture->space;
}

const EwSource *
ew_picture_level (EwPicture *picture, const int level)
{
  if (level == 0)
    return &picture->source;
  if (!picture->levels[level])
    picture->levels[level] = level_new (picture, level);
  return &picture->levels[level]->source;
}
