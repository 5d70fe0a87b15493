/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/local/gradient.h"

#include "core/masks/surfaces.h"

/* In pixels. Even the hardest edge fades over this much. */
#define LEAST_FADE 1.0f
/* Following edges: differences from this many Lab units part two surfaces. The filter's radius is
 * the width of the fade, within these shares of the layer's longer side. */
#define SURFACE_THRESHOLD 9.0f
#define LEAST_RADIUS 0.03f
#define MOST_RADIUS 0.12f

/* A pixel at u, v has 1 up to `whole`, and 0 from 1 on: by u alone, or by its distance. */
typedef struct
{
  EwField field;
  bool is_radial;
  EwPoint origin, u, v;
  float whole;
} Gradient;

static float
fade_of (const EwPart *part, const float scale)
{
  return fmaxf (
      scale
          * (part->kind == EW_PART_LINEAR
                 ? hypotf (part->to.x - part->from.x, part->to.y - part->from.y)
                 : (float)part->values[EW_PART_FEATHER] * fminf (part->radius[0], part->radius[1])),
      LEAST_FADE);
}

static Gradient
describe (const EwPart *part, const float scale)
{
  const bool is_radial = part->kind == EW_PART_RADIAL;
  const float fade = fade_of (part, scale);
  const float angle
      = is_radial ? part->angle : atan2f (part->to.y - part->from.y, part->to.x - part->from.x);
  const float along = is_radial ? fmaxf (scale * part->radius[0], LEAST_FADE) : fade;
  const float across = fmaxf (scale * part->radius[1], LEAST_FADE);

  return (Gradient){ .is_radial = is_radial,
                     .origin = { scale * part->from.x, scale * part->from.y },
                     .u = { cosf (angle) / along, sinf (angle) / along },
                     .v = { -sinf (angle) / across, cosf (angle) / across },
                     .whole = is_radial ? fminf (1 - fade / fminf (along, across), 0.9999f) : 0 };
}

static EwError
gradient_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const Gradient self = *(const Gradient *)field;
  const EwRect rect = out->rect;
  const float steepness = 1 / (1 - self.whole);

  (void)scratch;
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    {
      const float dy = (float)y + 0.5f - self.origin.y;
      float *restrict to = ew_planes_row (out, 0, y);

      for (int x = 0; x < rect.width; x++)
        {
          const float dx = (float)(rect.x + x) + 0.5f - self.origin.x;
          const float u = self.u.x * dx + self.u.y * dy, v = self.v.x * dx + self.v.y * dy;
          const float t = (1 - (self.is_radial ? sqrtf (u * u + v * v) : u)) * steepness;
          const float above = t > 0 ? t : 0;

          to[x] = above < 1 ? above : 1;
        }
      for (int x = 0; x < rect.width; x++)
        to[x] = to[x] * to[x] * (3 - 2 * to[x]);
    }
  return NULL;
}

EwField *
ew_gradient_field (const EwPart *part, const EwRect extent, const float scale)
{
  static const EwFieldClass klass = { .read = gradient_read };
  Gradient *self = ew_field_new (&klass, sizeof *self, NULL, 0);
  Gradient described = describe (part, scale);

  if (!self)
    return NULL;
  described.field = self->field;
  *self = described;
  self->field.width = extent.width;
  self->field.height = extent.height;
  self->field.channels = 1;
  return &self->field;
}

EwRect
ew_gradient_bounds (const EwPart *part, const EwRect extent, const float scale)
{
  if (part->kind == EW_PART_LINEAR)
    return extent;

  const float reach = scale * fmaxf (part->radius[0], part->radius[1]) + 2 * LEAST_FADE;
  const float x = scale * part->from.x, y = scale * part->from.y;
  const float width = (float)extent.width, height = (float)extent.height;
  const int left = (int)fminf (fmaxf (x - reach, 0), width);
  const int top = (int)fminf (fmaxf (y - reach, 0), height);

  return (EwRect){ left, top, (int)fminf (fmaxf (x + reach, 0), width) - left,
                   (int)fminf (fmaxf (y + reach, 0), height) - top };
}

/* A surface that lies mostly on one side goes wholly to that side. */
EwField *
ew_gradient_follow (const EwPart *part, const EwLayer *layer, const float scale)
{
  const float side = (float)ew_max (layer->extent.width, layer->extent.height);
  const float radius
      = fminf (fmaxf (fade_of (part, scale), LEAST_RADIUS * side), MOST_RADIUS * side);

  return ew_mask_by_surfaces (ew_gradient_field (part, layer->extent, scale), layer,
                              &(EwSurfaces){ radius, SURFACE_THRESHOLD, 0.2f, 0.8f });
}
