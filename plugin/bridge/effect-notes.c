/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/bridge/effect-notes.h"

#include <string.h>

#include "core/tools/step.h"

/* Reads `count` whole numbers, and returns what follows them; NULL if they are not there. */
static const char *
read_numbers (const char *text, int *numbers, const int count)
{
  for (int i = 0; text && i < count; i++)
    {
      char *end = NULL;
      const gint64 number = g_ascii_strtoll (text, &end, 10);

      numbers[i] = (int)number;
      text = end != text && number >= -EW_REACH_ALL && number <= EW_REACH_ALL ? end : NULL;
    }
  return text;
}

EwError
ew_source_likeness (const EwSource *source, const int width, const int height, EwLikeness *likeness)
{
  EwJob job = { 0 };
  const EwError error
      = ew_likeness_make (ew_field_from_source (source, source->extent, EW_MODEL_LINEAR), width,
                          height, likeness, &job);

  ew_job_clear (&job);
  return error;
}

char *
ew_likeness_to_text (const EwLikeness *likeness)
{
  g_autofree char *grays = g_base64_encode (
      likeness->gray, ew_rect_area (ew_likeness_grid (likeness->width, likeness->height)));

  return g_strdup_printf ("%d %d %s", likeness->width, likeness->height, grays);
}

bool
ew_likeness_from_text (const char *text, EwLikeness *likeness)
{
  int size[2];
  const char *rest = read_numbers (text, size, 2);
  gsize count = 0;

  if (!rest || ew_check_size (size[0], size[1]))
    return false;

  g_autofree guint8 *grays = g_base64_decode (rest, &count);

  if (count != ew_rect_area (ew_likeness_grid (size[0], size[1])))
    return false;
  *likeness = (EwLikeness){ .width = size[0], .height = size[1] };
  memcpy (likeness->gray, grays, count);
  return true;
}

double
ew_likeness_growth (const EwLikeness *made_for, const EwLikeness *now)
{
  EwPlacement placement;

  return ew_likeness_place (made_for, now, &placement) ? ew_placement_scale (&placement) : 1;
}

char *
ew_wiring_to_text (const EwWiring *wiring)
{
  const EwRect area = wiring->area;

  return g_strdup_printf ("%d %d %d %d %d %d %d", area.x, area.y, area.width, area.height,
                          wiring->has_mask, wiring->mask_x, wiring->mask_y);
}

bool
ew_wiring_from_text (const char *text, EwWiring *wiring)
{
  int n[7];

  if (!read_numbers (text, n, G_N_ELEMENTS (n)))
    return false;
  *wiring = (EwWiring){ { n[0], n[1], n[2], n[3] }, n[4] != 0, n[5], n[6] };
  return true;
}
