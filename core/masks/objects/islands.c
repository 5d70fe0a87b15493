/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/objects/islands.h"

#include <stdlib.h>
#include <string.h>

#include "core/masks/per-pixel.h"

/* A hole is small below this share of the included area. */
#define SMALL_HOLE 0.01

int
ew_islands_flood (const EwRect rect, const uint8_t *sides, const int start, bool *seen,
                  int *members)
{
  int count = 1;

  members[0] = start;
  seen[start] = true;
  for (int i = 0; i < count; i++)
    {
      const EwRect near
          = ew_rect_intersect (ew_rect_grow (ew_rect_nth (rect, members[i]), 1), rect);

      for (int y = near.y; y < ew_rect_bottom (near); y++)
        for (int x = near.x; x < ew_rect_right (near); x++)
          {
            const int pixel = y * rect.width + x;

            if (!seen[pixel] && sides[pixel] == sides[start])
              {
                seen[pixel] = true;
                members[count++] = pixel;
              }
          }
    }
  return count;
}

EwError
ew_islands_remove (const EwRect rect, const uint8_t *marks, uint8_t *sides)
{
  const int pixels = (int)ew_rect_area (rect);
  int *members = ew_per_pixel_alloc (rect, sizeof *members + sizeof (bool));
  int included = 0;

  if (!members)
    return ew_error_memory;
  bool *seen = (bool *)(members + pixels);

  for (int side = EW_SIDE_IN; side >= EW_SIDE_OUT; side--)
    {
      memset (seen, 0, pixels * sizeof *seen);
      for (int start = 0; start < pixels; start++)
        {
          if (seen[start] || sides[start] != side)
            continue;
          const int count = ew_islands_flood (rect, sides, start, seen, members);
          bool stays = side == EW_SIDE_OUT && count > SMALL_HOLE * included;

          for (int i = 0; i < count && !stays; i++)
            stays = marks[members[i]] == side;
          for (int i = 0; i < count && !stays; i++)
            sides[members[i]] = !side;
          included += stays && side == EW_SIDE_IN ? count : 0;
        }
    }
  free (members);
  return NULL;
}
