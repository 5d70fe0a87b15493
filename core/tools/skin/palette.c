/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/skin/palette.h"

#include <math.h>

#define CELLS ((EW_PALETTE_SIDE + 1) * (EW_PALETTE_SIDE + 1))
/* Tints this near are of one surface. Rosy cheeks lie twice as far from a forehead. */
#define NEAR 0.05f

static float *
cell (EwPalette *palette, const int index, EwTint *tint)
{
  const int x = index % (EW_PALETTE_SIDE + 1), y = index / (EW_PALETTE_SIDE + 1);

  *tint = (EwTint){ EW_PALETTE_REACH * (3.0f * (float)x / EW_PALETTE_SIDE - 1),
                    EW_PALETTE_REACH * (3.0f * (float)y / EW_PALETTE_SIDE - 1) };
  return &palette->likeness[y][x];
}

/* From rosy to olive in hue, and from the palest skin to the deepest brown in strength. */
static float
under_white_light (const EwTint tint)
{
  const float hue = atan2f (tint.b, tint.a) * (float)(180 / M_PI),
              strength = hypotf (tint.a, tint.b);

  return ew_ramp (hue, 5, 20) * ew_ramp (hue, 85, 73) * ew_ramp (strength, 0.06f, 0.11f)
         * ew_ramp (strength, 0.62f, 0.5f);
}

void
ew_palette_init (EwPalette *palette, const float warmth)
{
  for (int i = 0; i < CELLS; i++)
    {
      EwTint tint;
      float *likeness = cell (palette, i, &tint);

      *likeness = 0;
      for (int half = 0; half <= 2; half++)
        {
          const float shift = 0.5f * (float)half * warmth;

          *likeness = fmaxf (*likeness,
                             under_white_light ((EwTint){ tint.a - 0.2f * shift, tint.b - shift }));
        }
    }
}

void
ew_palette_fill (EwPalette *palette, const float likeness)
{
  EwTint tint;

  for (int i = 0; i < CELLS; i++)
    *cell (palette, i, &tint) = likeness;
}

static float
distance_to (const EwTint tint, const EwTint *marks, const int count)
{
  float least = INFINITY;

  for (int i = 0; i < count; i++)
    least = fminf (least, hypotf (tint.a - marks[i].a, tint.b - marks[i].b));
  return least;
}

void
ew_palette_learn (EwPalette *palette, const EwTint *marks, const int count)
{
  for (int i = 0; i < CELLS; i++)
    {
      EwTint tint;
      float *likeness = cell (palette, i, &tint);
      const float distance = distance_to (tint, marks, count);

      *likeness = fmaxf (ew_ramp (distance, 2 * NEAR, NEAR),
                         *likeness * ew_ramp (distance, 4 * NEAR, 2.5f * NEAR));
    }
}

void
ew_palette_exclude (EwPalette *palette, const EwTint mark, const EwTint *skin, const int count)
{
  for (int i = 0; i < CELLS; i++)
    {
      EwTint tint;
      float *likeness = cell (palette, i, &tint);
      const float distance = distance_to (tint, &mark, 1);

      *likeness *= fmaxf (ew_ramp (distance, 0.8f * NEAR, 1.6f * NEAR),
                          ew_ramp (distance - distance_to (tint, skin, count), -0.01f, 0.01f));
    }
}

void
ew_palette_of_marks (EwPalette *palette, const EwTint *skin, const int n_skin, const EwTint *other,
                     const int n_other)
{
  ew_palette_fill (palette, 1);
  for (int i = 0; i < n_other; i++)
    ew_palette_exclude (palette, other[i], skin, n_skin);
  for (int i = 0; i < CELLS; i++)
    {
      EwTint tint;
      float *allowed = cell (palette, i, &tint);

      *allowed += *allowed * ew_ramp (distance_to (tint, skin, n_skin), 2 * NEAR, NEAR) - 1;
    }
}
