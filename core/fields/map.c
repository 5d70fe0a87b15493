/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/map.h"

#include <string.h>

typedef struct
{
  EwField field;
  EwMapFunc func;
  int margin;
  max_align_t args[];
} MapField;

typedef struct
{
  EwField field;
  int channels[EW_MAX_CHANNELS];
} PickField;

static EwError
map_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  return ew_field_prepare_inputs (field, ew_rect_grow (rect, ((MapField *)field)->margin), job);
}

static EwError
map_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const MapField *map = (const MapField *)field;
  const EwRect rect = ew_rect_grow (out->rect, map->margin);
  EwPlanes in[EW_MAX_INPUTS];

  for (int i = 0; i < field->n_inputs; i++)
    EW_TRY (ew_field_borrow (field->inputs[i], rect, &in[i], scratch));
  return map->func (in, out, map->args, scratch);
}

EwField *
ew_field_map (const EwMap *map, EwField *const *inputs, const int n_inputs)
{
  static const EwFieldClass klass = { .prepare = map_prepare, .read = map_read };
  MapField *self = ew_field_new (&klass, sizeof *self + map->args_size, inputs, n_inputs);

  if (!self)
    return NULL;
  for (int i = 1; i < n_inputs; i++)
    EW_ASSERT (ew_rect_equal (ew_field_extent (inputs[i]), ew_field_extent (inputs[0])));
  self->field.channels = map->channels;
  self->func = map->func;
  self->margin = map->margin;
  if (map->args_size)
    memcpy (self->args, map->args, map->args_size);
  return &self->field;
}

static EwError
pick_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const PickField *pick = (const PickField *)field;
  EwPlanes all
      = { .rect = out->rect, .channels = field->inputs[0]->channels, .stride = out->stride };

  /* The input writes the chosen channels in place, and the others where nobody looks. */
  for (int c = 0; c < field->channels; c++)
    all.plane[pick->channels[c]] = out->plane[c];
  for (int c = 0; c < all.channels; c++)
    {
      if (!all.plane[c])
        all.plane[c] = ew_scratch_alloc (scratch, out->rect.height, out->stride * sizeof (float));
      if (!all.plane[c])
        return ew_error_memory;
    }
  return ew_field_read (field->inputs[0], &all, scratch);
}

EwField *
ew_field_pick (EwField *input, const int *channels, const int count)
{
  static const EwFieldClass klass = { .prepare = ew_field_prepare_inputs, .read = pick_read };
  PickField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->field.channels = count;
  memcpy (self->channels, channels, count * sizeof *channels);
  return &self->field;
}

static EwError
join_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const int split = field->inputs[0]->channels;
  const EwPlanes first = ew_planes_select (out, 0, split);
  const EwPlanes second = ew_planes_select (out, split, out->channels - split);

  EW_TRY (ew_field_read (field->inputs[0], &first, scratch));
  return ew_field_read (field->inputs[1], &second, scratch);
}

EwField *
ew_field_join (EwField *first, EwField *second)
{
  static const EwFieldClass klass = { .prepare = ew_field_prepare_inputs, .read = join_read };
  EwField *self = ew_field_new (&klass, sizeof *self, (EwField *[]){ first, second }, 2);

  if (self)
    self->channels += self->inputs[1]->channels;
  return self;
}
