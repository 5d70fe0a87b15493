/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/store.h"

#include <stdlib.h>

#include "core/base/tile-store.h"

#define STAGE_ROWS 4 /* of tiles, in a band */

typedef struct
{
  EwField field;
  EwPlanes planes;
} PlanesField;

typedef struct
{
  EwField field;
  EwTileStore store;
} CacheField;

static EwError
planes_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  (void)scratch;
  ew_planes_copy (out, &((const PlanesField *)field)->planes);
  return NULL;
}

static void
planes_clear (EwField *field)
{
  ew_planes_free (&((PlanesField *)field)->planes);
}

EwField *
ew_field_from_planes (EwPlanes *planes)
{
  static const EwFieldClass klass = { .read = planes_read, .clear = planes_clear };
  PlanesField *self = planes->plane[0] ? ew_field_new (&klass, sizeof *self, NULL, 0) : NULL;

  if (!self)
    {
      ew_planes_free (planes);
      return NULL;
    }
  self->field.width = planes->rect.width;
  self->field.height = planes->rect.height;
  self->field.channels = planes->channels;
  self->field.prepared = planes->rect;
  self->planes = *planes;
  *planes = (EwPlanes){ 0 };
  return &self->field;
}

/* Lays out the planes of `tile` over `memory`, which may be NULL; returns their size in bytes. */
static size_t
lay_out_tile (const EwField *field, const EwRect tile, float *memory, EwPlanes *planes)
{
  const EwRect rect
      = ew_rect_intersect (ew_rect_from_cells (tile, EW_TILE), ew_field_extent (field));

  *planes = (EwPlanes){ .rect = rect, .channels = field->channels, .stride = rect.width };
  for (int c = 0; memory && c < field->channels; c++)
    planes->plane[c] = memory + c * ew_rect_area (rect);
  return ew_rect_area (rect) * field->channels * sizeof (float) + EW_OVERRUN;
}

static EwError
cache_begin (const EwRect tiles, EwJob *job, void *data)
{
  return ew_field_prepare_inputs (data, ew_rect_from_cells (tiles, EW_TILE), job);
}

static EwError
cache_make (const EwRect tile, EwStoredTile *stored, EwScratch *scratch, void *data)
{
  const EwField *field = data;
  EwPlanes planes;
  float *memory = malloc (lay_out_tile (field, tile, NULL, &planes));

  if (!memory)
    return ew_error_memory;

  const size_t size = lay_out_tile (field, tile, memory, &planes);
  const EwError error = ew_field_read (field->inputs[0], &planes, scratch);

  if (error)
    {
      free (memory);
      return error;
    }
  stored->data = memory;
  stored->size = size;
  return NULL;
}

static EwError
cache_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const EwTileMaker maker = { cache_begin, cache_make, field };

  return ew_tile_store_fill (&((CacheField *)field)->store, ew_rect_to_cells (rect, EW_TILE),
                             &maker, job);
}

static EwError
stage_begin (const EwRect tiles, EwJob *job, void *data)
{
  EwRound outer;

  ew_job_nest_round (job, &outer);

  /* The tiles are made before anything else is prepared. */
  const EwError error = cache_begin (tiles, job, data);

  job->round = outer;
  return error;
}

static EwError
stage_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const EwTileMaker maker = { stage_begin, cache_make, field };
  const EwRect tiles = ew_rect_to_cells (rect, EW_TILE);

  for (int y = tiles.y; y < ew_rect_bottom (tiles); y += STAGE_ROWS)
    EW_TRY (ew_tile_store_fill (
        &((CacheField *)field)->store,
        ew_rect_intersect ((EwRect){ tiles.x, y, tiles.width, STAGE_ROWS }, tiles), &maker, job));
  return NULL;
}

static EwError
cache_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwTileStore *store = &((const CacheField *)field)->store;
  const EwRect tiles = ew_rect_to_cells (out->rect, EW_TILE);

  (void)scratch;
  for (int i = 0; i < (int)ew_rect_area (tiles); i++)
    {
      const EwRect tile = ew_rect_nth (tiles, i);
      EwPlanes planes;

      EW_ASSERT (ew_tile_store_get (store, tile.x, tile.y));
      lay_out_tile (field, tile, ew_tile_store_get (store, tile.x, tile.y), &planes);
      ew_planes_copy (out, &planes);
    }
  return NULL;
}

static void
cache_clear (EwField *field)
{
  ew_tile_store_clear (&((CacheField *)field)->store);
}

static EwField *
cache_new (const EwFieldClass *klass, EwField *input, const size_t budget)
{
  CacheField *self = ew_field_new (klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->store = (EwTileStore){ .columns = ew_ceil_div (self->field.width, EW_TILE),
                               .rows = ew_ceil_div (self->field.height, EW_TILE),
                               .budget = budget };
  return &self->field;
}

EwField *
ew_field_cache (EwField *input, const size_t budget)
{
  static const EwFieldClass klass = { cache_prepare, cache_read, cache_clear };

  return cache_new (&klass, input, budget);
}

EwField *
ew_field_stage (EwField *input, const size_t budget)
{
  static const EwFieldClass klass = { stage_prepare, cache_read, cache_clear };

  return cache_new (&klass, input, budget);
}

EwError
ew_field_compute (EwField *field, EwPlanes *planes, EwJob *job)
{
  if (!field)
    return ew_error_memory;

  EwError error = ew_planes_alloc (planes, ew_field_extent (field), field->channels);

  if (!error)
    {
      error = ew_field_fetch (field, planes, job);
      if (error)
        ew_planes_free (planes);
    }
  ew_field_unref (field);
  return error;
}

EwError
ew_field_keep (EwField *field, EwField **kept, EwJob *job)
{
  EwPlanes planes;

  EW_TRY (ew_field_compute (field, &planes, job));
  *kept = ew_field_from_planes (&planes);
  return *kept ? NULL : ew_error_memory;
}
