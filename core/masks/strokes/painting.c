/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/strokes/painting.h"

#include <stdlib.h>

#include "core/fields/store.h"
#include "core/masks/per-pixel.h"
#include "core/masks/strokes/guide.h"
#include "core/masks/strokes/kernels.h"

/* Each is enough for a view of three million pixels. */
#define GUIDE_BUDGET ((size_t)64 << 20)
#define MAX_TILES 192

/* The texture about a dab's sample point is judged from a square of probes, this many to each side,
 * and at most so many pixels apart. */
#define PROBES 3
#define PROBE_STEP 8

typedef struct
{
  /* A sheet: see EW_SHEET_CHANNELS. Empty while no dab has touched the tile. */
  EwPlanes planes;
  int applied; /* the dabs before this one are in the planes */
  int stroke;  /* the number of the last stroke */
  bool excludes;
  unsigned round;
} Tile;

/* What is known of a dab besides its shape. */
typedef struct
{
  EwRect bounds;
  int stroke;
  bool sampled;
  float sample[EW_MIX_CHANNELS];
  float tolerance;
} Note;

typedef struct
{
  EwField field; /* its input is the guide, unmixed */
  EwDab *dabs;
  Note *notes;
  int count, capacity;
  float threshold;
  unsigned edition;
  EwRect grid;
  Tile *tiles;
  int n_painted; /* tiles that have planes */
  int *due;      /* the tiles that prepare() is bringing up to date */
} Painting;

static bool
touches (const Note *note, const EwRect rect)
{
  return !ew_rect_is_empty (ew_rect_intersect (note->bounds, rect));
}

/* The first dab from `index` on that touches `rect`, or the count. */
static int
next_dab (const Painting *painting, int index, const EwRect rect)
{
  while (index < painting->count && !touches (&painting->notes[index], rect))
    index++;
  return index;
}

static EwRect
tile_rect (const Painting *painting, const int index)
{
  return ew_rect_intersect (ew_rect_from_cells (ew_rect_nth (painting->grid, index), EW_TILE),
                            ew_field_extent (&painting->field));
}

static void
drop_tile (Painting *painting, Tile *tile)
{
  painting->n_painted -= tile->planes.channels > 0;
  ew_planes_free (&tile->planes);
  tile->applied = 0;
}

static EwError
paint_tile (const int index, EwScratch *scratch, void *data)
{
  const EwMaskKernels *kernels = EW_SIMD_PICK (ew_mask_kernels);
  const Painting *painting = data;
  Tile *tile = &painting->tiles[painting->due[index]];
  const EwRect rect = tile->planes.rect;
  const EwPlanes stroke = ew_planes_select (&tile->planes, EW_SHEET_STROKE, 2);
  const EwPlanes share = ew_planes_select (&tile->planes, EW_SHEET_SHARE, 1);
  EwRect needed = { 0 };
  EwPlanes guide;

  for (int i = tile->applied; i < painting->count; i = next_dab (painting, i + 1, rect))
    needed = ew_rect_union (needed, ew_rect_intersect (painting->notes[i].bounds, rect));
  EW_TRY (ew_field_borrow (painting->field.inputs[0], needed, &guide, scratch));

  const EwPlanes found = ew_planes_select (&guide, EW_MIX_SHARE, 1);

  ew_planes_copy (&share, &found);
  for (int i = tile->applied; i < painting->count; i = next_dab (painting, i + 1, rect))
    {
      const Note *note = &painting->notes[i];

      if (note->stroke != tile->stroke)
        {
          kernels->lay (&tile->planes, !tile->excludes);
          tile->stroke = note->stroke;
          tile->excludes = painting->dabs[i].flags & EW_DAB_EXCLUDES;
        }
      const EwPlanes touched = ew_planes_crop (&stroke, ew_rect_intersect (note->bounds, rect));
      kernels->dab (&painting->dabs[i], note->sample, note->tolerance, &guide, &touched);
    }
  tile->applied = painting->count;
  return NULL;
}

static int
by_size (const void *a, const void *b)
{
  return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* How far the colors about the middle of `around` stray from `color`. The nearest third of the
 * probes decides, so that those across an edge do not. */
static float
measure_texture (const EwPlanes *around, const EwRect middle, const int step, const float color[3])
{
  float distances[(2 * PROBES + 1) * (2 * PROBES + 1)];
  int count = 0;

  for (int y = middle.y - PROBES * step; y <= middle.y + PROBES * step; y += step)
    for (int x = middle.x - PROBES * step; x <= middle.x + PROBES * step; x += step)
      if (!ew_rect_is_empty (ew_rect_intersect ((EwRect){ x, y, 1, 1 }, around->rect)))
        {
          float squared = 0;

          for (int c = 0; c < 3; c++)
            squared += powf (*ew_planes_at (around, c, x, y) - color[c], 2);
          distances[count++] = sqrtf (squared);
        }
  qsort (distances, count, sizeof *distances, by_size);
  return count > 0 ? distances[count / 3] : 0;
}

/* Reads the guide at the dab's sample point or, for one beside the layer, at the nearest pixel. */
static EwError
take_sample (const Painting *painting, const int index, EwJob *job)
{
  EwField *mix = painting->field.inputs[0];
  EwField *guide = mix->inputs[0];
  const EwDab *dab = &painting->dabs[index];
  const int step = ew_clamp ((int)(dab->radius / (2 * PROBES)), 1, PROBE_STEP);
  const EwScratch mark = job->scratch[0];
  Note *note = &painting->notes[index];
  EwPlanes pixel = { .rect = { ew_clamp ((int)dab->sample_x, 0, guide->width - 1),
                               ew_clamp ((int)dab->sample_y, 0, guide->height - 1), 1, 1 },
                     .channels = EW_MIX_CHANNELS,
                     .stride = 1 };
  const EwRect window
      = ew_rect_intersect (ew_rect_grow (pixel.rect, PROBES * step), ew_field_extent (guide));
  EwPlanes around;

  for (int c = 0; c < EW_MIX_CHANNELS; c++)
    pixel.plane[c] = &note->sample[c];
  EW_TRY (ew_field_prepare (mix, window, job));
  EW_TRY (ew_field_read (mix, &pixel, &job->scratch[0]));
  EW_TRY (ew_field_borrow (guide, window, &around, &job->scratch[0]));

  /* What the guide keeps of grain and texture needs that much more tolerance, or it leaves holes.
   */
  const float texture = fminf (2 * measure_texture (&around, pixel.rect, step, note->sample),
                               1.25f * painting->threshold);

  ew_scratch_rewind (&job->scratch[0], mark);
  note->tolerance = hypotf (painting->threshold, fmaxf (texture, note->sample[EW_GUIDE_GRAIN]));
  note->sampled = true;
  return NULL;
}

static EwError
prepare (EwField *field, const EwRect rect, EwJob *job)
{
  Painting *painting = (Painting *)field;
  const EwRect cells = ew_rect_to_cells (rect, EW_TILE);
  EwRect area = { 0 };
  int n_due = 0;

  for (int i = 0; i < cells.width * cells.height; i++)
    {
      const EwRect cell = ew_rect_nth (cells, i);
      const int index = cell.y * painting->grid.width + cell.x;
      const EwRect pixels = tile_rect (painting, index);
      Tile *tile = &painting->tiles[index];

      tile->round = job->round.number;
      tile->applied = next_dab (painting, tile->applied, pixels);
      if (tile->applied == painting->count)
        continue;
      painting->due[n_due++] = index;
      area = ew_rect_union (area, pixels);
    }
  if (n_due == 0)
    return NULL;

  if (painting->n_painted + n_due > MAX_TILES)
    for (size_t i = 0; i < ew_rect_area (painting->grid); i++)
      if (painting->tiles[i].round != job->round.number && painting->tiles[i].planes.channels > 0)
        drop_tile (painting, &painting->tiles[i]);

  int first = painting->count;
  for (int i = 0; i < n_due; i++)
    {
      Tile *tile = &painting->tiles[painting->due[i]];

      first = ew_min (first, tile->applied);
      if (tile->planes.channels > 0)
        continue;
      EW_TRY (ew_planes_alloc (&tile->planes, tile_rect (painting, painting->due[i]),
                               EW_SHEET_CHANNELS));
      ew_planes_fill (&tile->planes, 0);
      tile->stroke = -1;
      painting->n_painted++;
    }

  EW_TRY (ew_field_prepare (field->inputs[0], area, job));
  for (int i = first; i < painting->count; i = next_dab (painting, i + 1, area))
    if (!painting->notes[i].sampled)
      EW_TRY (take_sample (painting, i, job));
  return ew_job_run (job, n_due, paint_tile, painting);
}

static EwError
read_tiles (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const Painting *painting = (const Painting *)field;
  const EwRect cells = ew_rect_to_cells (out->rect, EW_TILE);

  (void)scratch;
  for (int i = 0; i < cells.width * cells.height; i++)
    {
      const EwRect cell = ew_rect_nth (cells, i);
      const Tile *tile = &painting->tiles[cell.y * painting->grid.width + cell.x];
      const EwPlanes part
          = ew_planes_crop (out, ew_rect_intersect (ew_rect_from_cells (cell, EW_TILE), out->rect));

      if (tile->planes.channels == 0)
        {
          ew_planes_fill (&part, 0);
          continue;
        }
      EW_SIMD_PICK (ew_mask_kernels)->remix (&tile->planes, !tile->excludes, &part);
    }
  return NULL;
}

static void
clear (EwField *field)
{
  Painting *painting = (Painting *)field;

  for (size_t i = 0; painting->tiles && i < ew_rect_area (painting->grid); i++)
    ew_planes_free (&painting->tiles[i].planes);
  free (painting->tiles);
  free (painting->due);
  free (painting->dabs);
  free (painting->notes);
}

EwField *
ew_painting_new (EwField *colors)
{
  static const EwFieldClass klass = { prepare, read_tiles, clear };
  EwField *guide = ew_mask_unmix (ew_field_cache (ew_mask_guide (colors), GUIDE_BUDGET));
  Painting *painting = ew_field_new (&klass, sizeof *painting, &guide, 1);

  if (!painting)
    return NULL;
  painting->field.channels = EW_PAINT_CHANNELS;
  painting->grid = ew_rect_to_cells (ew_field_extent (guide), EW_TILE);
  painting->tiles = ew_per_pixel_alloc (painting->grid, sizeof *painting->tiles);
  painting->due = ew_per_pixel_alloc (painting->grid, sizeof *painting->due);
  if (painting->tiles && painting->due)
    return &painting->field;
  ew_field_unref (&painting->field);
  return NULL;
}

EwField *
ew_painting_guide (const EwField *painting)
{
  return ew_field_ref (painting->inputs[0]->inputs[0]);
}

/* Takes back the dabs from `count` on: the tiles that have had one of them start again. */
static void
truncate_dabs (Painting *painting, const int count)
{
  for (size_t i = 0; count < painting->count && i < ew_rect_area (painting->grid); i++)
    {
      Tile *tile = &painting->tiles[i];

      if (tile->planes.channels > 0
          && next_dab (painting, count, tile->planes.rect) < tile->applied)
        drop_tile (painting, tile);
      tile->applied = ew_min (tile->applied, count);
    }
  painting->count = count;
}

static EwError
reserve (Painting *painting, const int count)
{
  int capacity = painting->capacity;

  if (count <= capacity)
    return NULL;
  EW_TRY (ew_dabs_reserve (&painting->dabs, &capacity, count));

  Note *notes = realloc (painting->notes, capacity * sizeof *notes);

  if (!notes)
    return ew_error_memory;
  painting->notes = notes;
  painting->capacity = capacity;
  return NULL;
}

static bool
same_dab (const EwDab *a, const EwDab *b)
{
  return a->x == b->x && a->y == b->y && a->radius == b->radius && a->feather == b->feather
         && a->flow == b->flow && a->sample_x == b->sample_x && a->sample_y == b->sample_y
         && a->flags == b->flags;
}

EwError
ew_painting_set (EwField *field, const EwDabs first, const EwDabs second, const float scale,
                 const bool solid, const float threshold)
{
  Painting *painting = (Painting *)field;
  const int count = first.count + second.count;

  EW_TRY (reserve (painting, count));
  painting->edition += threshold != painting->threshold || count < painting->count;
  truncate_dabs (painting, threshold == painting->threshold ? ew_min (count, painting->count) : 0);
  painting->threshold = threshold;

  for (int i = 0; i < count; i++)
    {
      const EwDab *from = i < first.count ? &first.dabs[i] : &second.dabs[i - first.count];
      /* A dab with a radius under one could fall between the pixels' centers. */
      const EwDab dab = { .x = from->x * scale,
                          .y = from->y * scale,
                          .radius = fmaxf (from->radius * scale, 1),
                          .feather = from->feather,
                          .flow = solid ? 1 : from->flow,
                          .sample_x = from->sample_x * scale,
                          .sample_y = from->sample_y * scale,
                          .flags = from->flags };

      if (i < painting->count && same_dab (&dab, &painting->dabs[i]))
        continue;
      truncate_dabs (painting, i);
      painting->dabs[i] = dab;
      painting->notes[i] = (Note){
        .bounds = ew_dab_bounds (&dab),
        .stroke = i == 0 ? 0 : painting->notes[i - 1].stroke + !!(dab.flags & EW_DAB_STARTS),
      };
      painting->count = i + 1;
      painting->edition++;
    }
  return NULL;
}

unsigned
ew_painting_edition (const EwField *painting)
{
  return ((const Painting *)painting)->edition;
}
