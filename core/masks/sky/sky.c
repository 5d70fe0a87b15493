/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* On a small copy, plain cues give marks as a user would paint them, and these grow to an outline
 * as whole objects do. Gaps and soft edges are then found at full size. */
#include "core/masks/sky/sky.h"

#include <string.h>

#include "core/masks/sky/outline.h"
#include "core/masks/sky/shares.h"
#include "core/masks/sky/verdict.h"
#include "core/masks/strokes/marks.h"

static EwError
find (const EwLayer *layer, const EwPlanes *sky, EwJob *job, EwScratch *scratch)
{
  EwSkyPhoto photo;
  EwPlanes cues;

  EW_TRY (ew_sky_photo_read (layer, &photo, job, scratch));

  const size_t pixels = ew_rect_area (photo.small.rect);
  uint8_t *sides = ew_scratch_alloc (scratch, pixels, 1);

  if (!sides)
    return ew_error_memory;
  EW_TRY (ew_sky_cues (&photo, &cues, scratch));
  EW_TRY (ew_sky_outline (&photo, &cues, sides, job, scratch));
  if (!memchr (sides, EW_SIDE_IN, pixels) || !ew_sky_is_likely (&cues, sides))
    return NULL;
  return ew_sky_shares (&photo, &cues, sides, sky, job, scratch);
}

EwError
ew_sky_find (const EwLayer *layer, const EwPlanes *sky, EwJob *job)
{
  EwScratch scratch = { 0 };

  ew_planes_fill (sky, 0);

  const EwError error = find (layer, sky, job, &scratch);

  ew_scratch_clear (&scratch);
  return error;
}
