/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The caller's pixels as fields, and the color models that tools work in. */
#pragma once

#include "core/fields/field.h"
#include "core/fields/steps.h"

/* Pixels cross the core's border as interleaved RGBA floats in the layer's own primaries, with
 * straight alpha, in one of two encodings. */
typedef enum
{
  EW_LINEAR,     /* babl's "RGBA float" */
  EW_PERCEPTUAL, /* babl's "R'G'B'A float" */
} EwEncoding;

typedef struct
{
  float to_xyz[9]; /* from linear RGB to XYZ (D50), row by row */
  /* Takes interleaved pixels from the other encoding `to` this one, in place and from any thread.
   * NULL where the tone curve is sRGB's. */
  void (*recode) (float *rgba, ptrdiff_t pixels, EwEncoding to, const void *data);
  const void *data;
} EwSpace;

extern const EwSpace ew_space_srgb;

/* The matrix that takes linear RGB from one space to another, times `gain`. */
void ew_space_convert (const EwSpace *from, const EwSpace *to, float gain, float matrix[9]);

/* Where pixels come from. */
typedef struct
{
  /* In layer coordinates: the layer's own extent starts at 0, 0, a second layer's anywhere. */
  EwRect extent;
  EwSpace space;
  /* Fills `rgba`, row after row with no gaps, from `rect` inside the extent. From any thread. */
  void (*read) (EwRect rect, EwEncoding encoding, float *rgba, void *data);
  void *data;
  EwSteps steps;
} EwSource;

/* Where results go. */
typedef struct
{
  /* Takes one tile, laid out as EwSource.read gives it. From any thread. */
  void (*write) (EwRect rect, EwEncoding encoding, const float *rgba, void *data);
  void *data;
} EwSink;

/* Each model has four channels, the last being alpha. */
typedef enum
{
  EW_MODEL_LINEAR,     /* R, G, B */
  EW_MODEL_PERCEPTUAL, /* R', G', B' */
  EW_MODEL_LAB,        /* L*, a*, b*, as babl's "CIE Lab" */
} EwModel;

/* The part `frame` of `source`, moved to 0, 0; transparent where the source does not reach. */
EwField *ew_field_from_source (const EwSource *source, EwRect frame, EwModel model);

/* The source of a field that ew_field_from_source() has made of all of it; else NULL. */
const EwSource *ew_field_get_source (const EwField *field);

/* `input` has four channels. */
EwField *ew_field_convert (EwField *input, EwModel from, EwModel to, const EwSpace *space);

/* Convert the first three channels and pass the others on. */
EwField *ew_field_lab_from_linear (EwField *linear, const EwSpace *space);
EwField *ew_field_linear_from_lab (EwField *lab, const EwSpace *space);

/* The same for pixels at hand, in place. */
void ew_planes_convert_lab (const EwPlanes *planes, const EwSpace *space, bool into_lab);

/* Hands `tile` to `sink`. Where a pixel of it is not finite, that of `layer` goes instead. With
 * `dither`, each pixel moves by less than half of the layer's step, by a pattern anchored to the
 * layer: rounding then keeps the mean, and keeps a pixel that is on a level there. */
EwError ew_sink_write (const EwSink *sink, const EwPlanes *tile, EwModel model, bool dither,
                       const EwSource *layer, EwScratch *scratch);
