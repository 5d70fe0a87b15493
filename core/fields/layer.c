/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/layer.h"

#include "core/fields/map.h"
#include "core/fields/store.h"

/* Enough for a screen's view with its margins, and for all of 8 megapixels. */
#define STAGE_BYTES ((size_t)128 << 20)

typedef struct
{
  EwField field;
  int x, y; /* of the frame, in the input */
} FrameField;

static EwError
frame_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  const FrameField *self = (const FrameField *)field;

  return ew_field_prepare_inputs (field, ew_rect_move (rect, self->x, self->y), job);
}

static EwError
frame_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const FrameField *self = (const FrameField *)field;
  EwPlanes moved = *out;

  moved.rect = ew_rect_move (out->rect, self->x, self->y);
  return ew_field_read (field->inputs[0], &moved, scratch);
}

EwField *
ew_field_frame (EwField *input, const EwRect frame)
{
  static const EwFieldClass klass = { .prepare = frame_prepare, .read = frame_read };

  if (input && ew_rect_equal (frame, ew_field_extent (input)))
    return input;

  FrameField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->field.width = frame.width;
  self->field.height = frame.height;
  self->x = frame.x;
  self->y = frame.y;
  return &self->field;
}

EwLayer
ew_layer_from_source (const EwSource *source)
{
  return (EwLayer){ ew_field_from_source (source, source->extent, EW_MODEL_LINEAR), source->extent,
                    source->space };
}

EwLayer
ew_layer_from_field (EwField *linear, const EwSpace *space)
{
  return (EwLayer){ linear, linear ? ew_field_extent (linear) : (EwRect){ 0 }, *space };
}

void
ew_layer_clear (EwLayer *layer)
{
  ew_field_unref (layer->field);
  *layer = (EwLayer){ 0 };
}

EwLayer
ew_layer_staged (EwLayer layer)
{
  layer.field = ew_field_stage (layer.field, STAGE_BYTES);
  return layer;
}

EwField *
ew_layer_field (const EwLayer *layer, const EwRect frame, const EwModel model)
{
  const EwSource *source = layer->field ? ew_field_get_source (layer->field) : NULL;

  /* A source converts as it reads, and has its perceptual numbers without a way through light. */
  if (source && ew_rect_equal (source->extent, layer->extent))
    return ew_field_from_source (source, frame, model);
  return ew_field_convert (
      ew_field_frame (ew_field_ref (layer->field),
                      ew_rect_move (frame, -layer->extent.x, -layer->extent.y)),
      EW_MODEL_LINEAR, model, &layer->space);
}

bool
ew_space_is_srgb (const EwSpace *space)
{
  for (int i = 0; i < 9; i++)
    if (fabsf (space->to_xyz[i] - ew_space_srgb.to_xyz[i]) > 1e-3f)
      return false;
  return !space->recode;
}

static EwError
multiply (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  const float *matrix = args;
  const EwPlanes alpha = ew_planes_select (in, 3, 1), to_alpha = ew_planes_select (out, 3, 1);

  (void)scratch;
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    for (ptrdiff_t c = 0; c < 3; c++)
      {
        const float *red = ew_planes_row (in, 0, y), *green = ew_planes_row (in, 1, y),
                    *blue = ew_planes_row (in, 2, y);
        float *restrict to = ew_planes_row (out, (int)c, y);

        for (int x = 0; x < out->rect.width; x++)
          to[x]
              = matrix[3 * c] * red[x] + matrix[3 * c + 1] * green[x] + matrix[3 * c + 2] * blue[x];
      }
  ew_planes_copy (&to_alpha, &alpha);
  return NULL;
}

EwField *
ew_field_change_space (EwField *linear, const EwSpace *from, const EwSpace *to)
{
  float matrix[9];

  ew_space_convert (from, to, 1, matrix);
  return ew_field_map (&(EwMap){ multiply, 4, 0, matrix, sizeof matrix }, &linear, 1);
}
