/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/color.h"

#include <math.h>

#include "core/fields/curve.h"
#include "core/fields/kernels.h"

/* Interleaved pixels pass through a strip of this many rows, which stays in the cache. It is the
 * height of GEGL's tiles. */
#define STRIP 64

const EwSpace ew_space_srgb = { .to_xyz = {
                                    0.43603516f, 0.38511658f, 0.14305115f, //
                                    0.22248840f, 0.71690369f, 0.06060791f, //
                                    0.01391602f, 0.09706116f, 0.71392822f, //
                                } };

typedef struct
{
  EwField field;
  EwSource source;
  EwRect frame;
  EwModel model;
  float matrix[9];
} SourceField;

typedef struct
{
  EwField field;
  bool into_lab;
  float matrix[9];
} LabField;

typedef struct
{
  EwField field;
  EwSpace space;
  EwEncoding to;
} CurveField;

/* Linear RGB to XYZ divided by the white's, or the inverse. */
static void
lab_matrix (const EwSpace *space, const bool into_lab, float matrix[9])
{
  double m[3][3], cofactor[3][3];

  for (ptrdiff_t row = 0; row < 3; row++)
    {
      const float *from = space->to_xyz + 3 * row;

      for (int column = 0; column < 3; column++)
        m[row][column] = from[column] / ((double)from[0] + from[1] + from[2]);
    }
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      cofactor[i][j] = m[(i + 1) % 3][(j + 1) % 3] * m[(i + 2) % 3][(j + 2) % 3]
                       - m[(i + 1) % 3][(j + 2) % 3] * m[(i + 2) % 3][(j + 1) % 3];

  const double determinant
      = m[0][0] * cofactor[0][0] + m[0][1] * cofactor[0][1] + m[0][2] * cofactor[0][2];

  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      matrix[3 * i + j] = (float)(into_lab ? m[i][j] : cofactor[j][i] / determinant);
}

void
ew_space_convert (const EwSpace *from, const EwSpace *to, const float gain, float matrix[9])
{
  float in[9], out[9];

  lab_matrix (from, true, in);
  lab_matrix (to, false, out);
  for (ptrdiff_t i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++)
      matrix[3 * i + j]
          = gain * (out[3 * i] * in[j] + out[3 * i + 1] * in[3 + j] + out[3 * i + 2] * in[6 + j]);
}

static EwEncoding
encoding_of (const EwModel model)
{
  return model == EW_MODEL_PERCEPTUAL ? EW_PERCEPTUAL : EW_LINEAR;
}

/* The rows of `rect` from `y` to the end of that strip. */
static EwRect
strip_at (const EwRect rect, const int y)
{
  const int end = ew_min ((ew_floor_div (y, STRIP) + 1) * STRIP, ew_rect_bottom (rect));

  return (EwRect){ rect.x, y, rect.width, end - y };
}

static float *
borrow_strip (const EwRect rect, EwScratch *scratch)
{
  return ew_scratch_alloc (scratch, (size_t)rect.width * ew_min (rect.height, STRIP),
                           4 * sizeof (float));
}

static EwError
source_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const SourceField *self = (const SourceField *)field;
  EwPlanes moved = *out;

  moved.rect.x += self->frame.x;
  moved.rect.y += self->frame.y;

  const EwRect rect = ew_rect_intersect (moved.rect, self->source.extent);

  ew_planes_fill_around (&moved, rect, 0);
  if (ew_rect_is_empty (rect))
    return NULL;

  float *rgba = borrow_strip (rect, scratch);

  if (!rgba)
    return ew_error_memory;
  for (int y = rect.y; y < ew_rect_bottom (rect); y = ew_rect_bottom (strip_at (rect, y)))
    {
      const EwPlanes strip = ew_planes_crop (&moved, strip_at (rect, y));

      self->source.read (strip.rect, encoding_of (self->model), rgba, self->source.data);
      EW_SIMD_PICK (ew_field_kernels)
          ->unpack (rgba, self->model == EW_MODEL_LAB ? self->matrix : NULL, &strip);
    }
  return NULL;
}

EwField *
ew_field_from_source (const EwSource *source, const EwRect frame, const EwModel model)
{
  static const EwFieldClass klass = { .read = source_read };
  SourceField *self = ew_field_new (&klass, sizeof *self, NULL, 0);

  if (!self)
    return NULL;
  self->field.width = frame.width;
  self->field.height = frame.height;
  self->field.channels = 4;
  self->source = *source;
  self->frame = frame;
  self->model = model;
  lab_matrix (&source->space, true, self->matrix);
  return &self->field;
}

const EwSource *
ew_field_get_source (const EwField *field)
{
  const SourceField *self = (const SourceField *)field;

  return field->klass->read == source_read && ew_rect_equal (self->frame, self->source.extent)
             ? &self->source
             : NULL;
}

static EwError
lab_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const LabField *self = (const LabField *)field;
  const EwFieldKernels *kernels = EW_SIMD_PICK (ew_field_kernels);

  EW_TRY (ew_field_read (field->inputs[0], out, scratch));
  (self->into_lab ? kernels->to_lab : kernels->from_lab) (out, self->matrix);
  return NULL;
}

static EwField *
lab_new (EwField *input, const EwSpace *space, const bool into_lab)
{
  static const EwFieldClass klass = { .prepare = ew_field_prepare_inputs, .read = lab_read };
  LabField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->into_lab = into_lab;
  lab_matrix (space, into_lab, self->matrix);
  return &self->field;
}

EwField *
ew_field_lab_from_linear (EwField *linear, const EwSpace *space)
{
  return lab_new (linear, space, true);
}

EwField *
ew_field_linear_from_lab (EwField *lab, const EwSpace *space)
{
  return lab_new (lab, space, false);
}

void
ew_planes_convert_lab (const EwPlanes *planes, const EwSpace *space, const bool into_lab)
{
  const EwFieldKernels *kernels = EW_SIMD_PICK (ew_field_kernels);
  float matrix[9];

  lab_matrix (space, into_lab, matrix);
  (into_lab ? kernels->to_lab : kernels->from_lab) (planes, matrix);
}

static EwError
curve_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const CurveField *self = (const CurveField *)field;
  const EwCurveKernels *srgb = EW_SIMD_PICK (ew_curve_kernels);
  const EwRect rect = out->rect;
  float *rgba = borrow_strip (rect, scratch);

  if (!rgba)
    return ew_error_memory;
  EW_TRY (ew_field_read (field->inputs[0], out, scratch));
  for (int y = rect.y; y < ew_rect_bottom (rect); y = ew_rect_bottom (strip_at (rect, y)))
    {
      const EwPlanes strip = ew_planes_crop (out, strip_at (rect, y));
      const ptrdiff_t pixels = (ptrdiff_t)ew_rect_area (strip.rect);

      EW_SIMD_PICK (ew_field_kernels)->pack (&strip, NULL, rgba);
      if (self->space.recode)
        self->space.recode (rgba, pixels, self->to, self->space.data);
      else
        (self->to == EW_LINEAR ? srgb->decode : srgb->encode) (rgba, rgba, pixels);
      EW_SIMD_PICK (ew_field_kernels)->unpack (rgba, NULL, &strip);
    }
  return NULL;
}

static EwField *
curve_new (EwField *input, const EwSpace *space, const EwEncoding to)
{
  static const EwFieldClass klass = { .prepare = ew_field_prepare_inputs, .read = curve_read };
  CurveField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    return NULL;
  self->space = *space;
  self->to = to;
  return &self->field;
}

EwField *
ew_field_convert (EwField *input, const EwModel from, const EwModel to, const EwSpace *space)
{
  if (from == to)
    return input;

  EwField *linear = from == EW_MODEL_LAB          ? lab_new (input, space, false)
                    : from == EW_MODEL_PERCEPTUAL ? curve_new (input, space, EW_LINEAR)
                                                  : input;

  return to == EW_MODEL_LAB          ? lab_new (linear, space, true)
         : to == EW_MODEL_PERCEPTUAL ? curve_new (linear, space, EW_PERCEPTUAL)
                                     : linear;
}

/* Puts the layer's own pixels back where those of `rgba` are not finite. */
static EwError
restore_pixels (const EwSource *layer, const EwRect rect, const EwEncoding encoding, float *rgba,
                EwScratch *scratch)
{
  const EwScratch mark = *scratch;
  float *original = borrow_strip (rect, scratch);

  if (!original)
    return ew_error_memory;
  layer->read (rect, encoding, original, layer->data);
  for (size_t i = 0; i < 4 * ew_rect_area (rect); i += 4)
    if (!isfinite (rgba[i] + rgba[i + 1] + rgba[i + 2] + rgba[i + 3]))
      for (int c = 0; c < 4; c++)
        rgba[i + c] = original[i + c];
  ew_scratch_rewind (scratch, mark);
  return NULL;
}

EwError
ew_sink_write (const EwSink *sink, const EwPlanes *tile, const EwModel model, const bool dither,
               const EwSource *layer, EwScratch *scratch)
{
  const EwRect rect = tile->rect;
  const EwEncoding encoding = encoding_of (model);
  float *rgba = borrow_strip (rect, scratch);
  float matrix[9];

  if (!rgba)
    return ew_error_memory;
  lab_matrix (&layer->space, false, matrix);
  for (int y = rect.y; y < ew_rect_bottom (rect); y = ew_rect_bottom (strip_at (rect, y)))
    {
      const EwPlanes strip = ew_planes_crop (tile, strip_at (rect, y));

      if (!EW_SIMD_PICK (ew_field_kernels)
               ->pack (&strip, model == EW_MODEL_LAB ? matrix : NULL, rgba))
        EW_TRY (restore_pixels (layer, strip.rect, encoding, rgba, scratch));
      if (dither && layer->steps.least > 0)
        EW_SIMD_PICK (ew_field_kernels)
            ->dither (strip.rect,
                      encoding == EW_LINEAR ? layer->steps : (EwSteps){ .least = 1.0f / 255 },
                      rgba);
      sink->write (strip.rect, encoding, rgba, sink->data);
    }
  return NULL;
}
