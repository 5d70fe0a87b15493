/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/merge/blend.h"

#include "core/align/camera.h"
#include "core/base/ramp.h"
#include "core/fields/resize.h"

/* A shot's weight fades from this share of white to EW_MERGE_BRIGHTEST. */
#define FADE_FROM 0.6f
/* Photon noise has a variance in line with the light. Reading and rounding add as much as this
 * light does. */
#define NOISE_FLOOR 0.01f
/* The weight of a clipped value: it counts only where there is no other. */
#define LAST_RESORT 1e-7f

/* The sums have the light's three channels and alpha, and then these. */
enum
{
  WEIGHT = 4,
  NEED,  /* the share of the pixel that was clipped in all shots so far */
  BOUND, /* the light that they showed it to have at least */
  MOVED,
  SUMS,
};

_Static_assert (2 * EW_MERGE_MAX_SHOTS <= EW_MAX_INPUTS, "each shot may take two inputs");

/* The inputs are the shots, and then the agreements of those that have one. */
typedef struct
{
  EwField field;
  const EwBracket *bracket;
  const EwField *agreement[EW_MERGE_MAX_SHOTS];
  bool motion;
} BlendField;

static inline float
largest (const float a, const float b, const float c)
{
  const float first = a > b ? a : b;

  return first > c ? first : c;
}

/* The three channels share a weight, which keeps the hue where one of them clips. */
static void
add_row (const EwBracket *bracket, const int index, const EwPlanes *shot, const float *agreement,
         const EwPlanes *sums, const int y)
{
  const EwResponse *response = &bracket->response;
  const float exposure = exp2f (bracket->shots[index].stops), back = 1 / exposure;
  const bool descends = index <= bracket->reference;
  const float *in[4];
  float *sum[SUMS];

  for (int c = 0; c < SUMS; c++)
    sum[c] = ew_planes_row (sums, c, y);
  for (int c = 0; c < 4; c++)
    in[c] = ew_planes_row (shot, c, y);
  for (int x = 0; x < shot->rect.width; x++)
    {
      if (!(fabsf (in[0][x]) + fabsf (in[1][x]) + fabsf (in[2][x]) < EW_WILD && in[3][x] > 0))
        continue;

      const float light[3]
          = { ew_response_light (response, in[0][x]), ew_response_light (response, in[1][x]),
              ew_response_light (response, in[2][x]) };
      const float most = largest (light[0], light[1], largest (light[2], 0, 0));
      const float fade = ew_smooth_ramp (largest (in[0][x], in[1][x], in[2][x]) / response->white,
                                         EW_MERGE_BRIGHTEST, FADE_FROM);
      const float alpha = ew_ramp (in[3][x], 0, 1), agrees = agreement ? agreement[x] : 1;
      /* What is clipped so far comes from a darker shot even where things have moved, unless that
       * shows something too dark to be the same. */
      const float fills = descends ? sum[NEED][x]
                                         * ew_ramp (most * back, 0.5f * sum[BOUND][x],
                                                    0.9f * sum[BOUND][x] + 1e-9f)
                                   : 0;
      const float trust = alpha * alpha * (agrees + (1 - agrees) * fills);
      const float weight = trust
                           * (fade * exposure * exposure / (most + NOISE_FLOOR)
                              + LAST_RESORT * back * back * back * sum[NEED][x]);

      for (int c = 0; c < 3; c++)
        sum[c][x] += weight * back * light[c];
      sum[3][x] = alpha > sum[3][x] ? alpha : sum[3][x];
      sum[WEIGHT][x] += weight;
      sum[NEED][x] *= 1 - trust * fade;
      sum[BOUND][x] += trust * (most * back - sum[BOUND][x]);
      sum[MOVED][x] = 1 - agrees > sum[MOVED][x] ? 1 - agrees : sum[MOVED][x];
    }
}

static EwError
add_shot (const BlendField *self, const int index, const EwPlanes *room, const EwPlanes *sums,
          EwScratch *scratch)
{
  const EwPlanes shot = ew_planes_select (room, 0, 4), agreement = ew_planes_select (room, 4, 1);

  EW_TRY (ew_field_read (self->field.inputs[index], &shot, scratch));
  if (self->agreement[index])
    EW_TRY (ew_field_read (self->agreement[index], &agreement, scratch));
  for (int y = shot.rect.y; y < ew_rect_bottom (shot.rect); y++)
    add_row (self->bracket, index, &shot,
             self->agreement[index] ? ew_planes_row (&agreement, 0, y) : NULL, sums, y);
  return NULL;
}

static void
finish_row (const EwPlanes *sums, const EwPlanes *out, const bool motion, const int y)
{
  const float *weight = ew_planes_row (sums, WEIGHT, y), *moved = ew_planes_row (sums, MOVED, y);

  for (int c = 0; c < 3; c++)
    {
      const float *sum = ew_planes_row (sums, motion ? 1 : c, y);
      float *to = ew_planes_row (out, c, y);

      for (int x = 0; x < out->rect.width; x++)
        to[x] = sum[x] / (weight[x] + 1e-30f);
      for (int x = 0; motion && x < out->rect.width; x++)
        to[x] = moved[x] + (1 - moved[x]) * 0.15f * fabsf (to[x]) / (fabsf (to[x]) + 0.3f);
    }
}

static EwError
blend_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const BlendField *self = (const BlendField *)field;
  const int reference = self->bracket->reference;
  EwPlanes sums, room;

  EW_TRY (ew_planes_borrow (&sums, out->rect, SUMS, scratch));
  EW_TRY (ew_planes_borrow (&room, out->rect, 5, scratch));

  const EwPlanes need = ew_planes_select (&sums, NEED, 1);

  ew_planes_fill (&sums, 0);
  ew_planes_fill (&need, 1);
  /* From the reference down to the darkest, and then the brighter ones. */
  for (int i = 0; i < self->bracket->count; i++)
    EW_TRY (add_shot (self, i <= reference ? reference - i : i, &room, &sums, scratch));
  ew_planes_copy (out, &sums);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    finish_row (&sums, out, self->motion, y);
  return NULL;
}

EwField *
ew_field_blend_shots (const EwBracket *bracket, EwField *const *agreement, const EwRect frame,
                      const bool motion)
{
  static const EwFieldClass klass = { .prepare = ew_field_prepare_inputs, .read = blend_read };
  BlendField blend = { .bracket = bracket, .motion = motion };
  EwField *inputs[EW_MAX_INPUTS];
  int count = bracket->count;

  for (int i = 0; i < bracket->count; i++)
    {
      const EwShot *shot = &bracket->shots[i];
      EwField *linear = ew_layer_field (shot->source, frame, EW_MODEL_LINEAR);

      inputs[i] = ew_field_warp (linear, &shot->motion.full, EW_BORDER_EMPTY);
      if (agreement[i])
        blend.agreement[i] = inputs[count++] = ew_field_enlarge (
            ew_field_ref (agreement[i]), ew_camera_reduction (frame), frame.width, frame.height);
    }

  BlendField *self = ew_field_new (&klass, sizeof *self, inputs, count);

  if (!self)
    return NULL;
  blend.field = self->field;
  *self = blend;
  return &self->field;
}
