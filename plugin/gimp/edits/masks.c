/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/masks.h"

#include <math.h>
#include <string.h>

#include "core/base/shared.h"
#include "plugin/bridge/translate.h"

const EwMasks *
ew_masks_in (const EwTool *tool, GBytes *attachment)
{
  return attachment && tool->stored.format == EW_STORED_MASKS ? g_bytes_get_data (attachment, NULL)
                                                              : NULL;
}

static const char *
title_of (const EwLocalMask *mask)
{
  return mask->name[0] ? mask->name : _ (ew_local_mask_kind (mask));
}

static bool
is_handwork (const EwPart *part)
{
  return part->kind == EW_PART_BRUSH || part->kind == EW_PART_SELECTION;
}

bool
ew_mask_has_handwork (const EwLocalMask *mask)
{
  for (const EwPart *part = mask->parts; part < mask->parts + mask->n_parts; part++)
    if (is_handwork (part) || (part->strokes && part->strokes->count > 0))
      return true;
  return false;
}

/* A mask that is all but some handwork, or only within it, would grow without it, and is emptied.
 */
static void
drop_handwork_of_mask (EwLocalMask *mask)
{
  const int count = mask->n_parts;
  bool is_lost = false;

  mask->n_parts = 0;
  for (int i = 0; i < count; i++)
    {
      EwPart part = mask->parts[i];
      const EwCombine combine = (EwCombine)part.values[EW_PART_COMBINE];
      /* With nothing before it, a part that does not add would work on the whole photo. */
      const bool is_stranded = i > 0 && mask->n_parts == 0 && combine != EW_COMBINE_ADD;

      is_lost |= is_handwork (&part)
                 && (part.values[EW_PART_INVERT] != 0 || combine == EW_COMBINE_INTERSECT
                     || (i == 0 && combine == EW_COMBINE_SUBTRACT));
      if (is_handwork (&part) || is_stranded)
        {
          ew_part_clear (&part);
          continue;
        }
      ew_shared_unref (part.strokes);
      part.strokes = NULL;
      mask->parts[mask->n_parts++] = part;
    }
  while (is_lost && mask->n_parts > 0)
    ew_part_clear (&mask->parts[--mask->n_parts]);
}

char *
ew_mask_label (const EwLocalMask *mask, const gboolean may_lose_strokes)
{
  EwLocalMask rest;

  ew_local_mask_copy (&rest, mask);
  drop_handwork_of_mask (&rest);

  const bool is_lost = may_lose_strokes && rest.n_parts == 0;

  ew_local_mask_clear (&rest);
  /* Translators: %s is the name of a mask. */
  return is_lost ? g_strdup_printf (_ ("%s (only with strokes)"), title_of (mask))
                 : g_strdup (title_of (mask));
}

void
ew_masks_drop_handwork (EwMasks *masks)
{
  const int count = masks->count;

  masks->count = 0;
  for (int i = 0; i < count; i++)
    {
      drop_handwork_of_mask (&masks->masks[i]);
      if (masks->masks[i].n_parts > 0)
        masks->masks[masks->count++] = masks->masks[i];
    }
}

/* Where the first dab lies, or a selection in its raster. */
static EwPoint
start_of (const EwPart *part)
{
  const EwRect bounds = part->found.raster ? ew_raster_bounds (part->found.raster) : (EwRect){ 0 };

  return part->strokes && part->strokes->count > 0
             ? (EwPoint){ part->strokes->dabs[0].x, part->strokes->dabs[0].y }
             : (EwPoint){ (float)bounds.x, (float)bounds.y };
}

/* Each photo's first painted mask is called Brush, so there the name is not enough. */
static bool
are_namesakes (const EwLocalMask *a, const EwLocalMask *b)
{
  if (strcmp (title_of (a), title_of (b)) != 0)
    return false;
  if (a->n_parts == 0 || b->n_parts == 0 || !is_handwork (a->parts) || !is_handwork (b->parts))
    return true;

  const EwPoint one = start_of (a->parts), other = start_of (b->parts);

  return hypotf (one.x - other.x, one.y - other.y) < 2;
}

/* Which of `pasted` is the namesake of own mask `index`; or -1. Several of one name pair off in
 * order. */
static int
namesake_of (const EwMasks *pasted, const EwMasks *own, const int index)
{
  const EwLocalMask *mask = &own->masks[index];
  int earlier = 0;

  for (int i = 0; i < index; i++)
    earlier += are_namesakes (&own->masks[i], mask);
  for (int i = 0; i < pasted->count; i++)
    if (are_namesakes (&pasted->masks[i], mask) && earlier-- == 0)
      return i;
  return -1;
}

int
ew_masks_count_namesakes (const EwMasks *pasted, const EwMasks *own)
{
  int count = 0;

  for (int i = 0; i < own->count; i++)
    count += namesake_of (pasted, own, i) >= 0;
  return count;
}

EwMasks *
ew_masks_merge (const EwMasks *pasted, const EwMasks *own)
{
  EwMasks *merged = ew_masks_copy (pasted, pasted->count + own->count);

  for (int i = 0; merged && i < own->count; i++)
    {
      const int k = namesake_of (pasted, own, i);

      if (k < 0)
        ew_local_mask_copy (&merged->masks[merged->count++], &own->masks[i]);
      else if (ew_mask_has_handwork (&own->masks[i]) && !ew_mask_has_handwork (&pasted->masks[k]))
        {
          ew_local_mask_clear (&merged->masks[k]);
          ew_local_mask_copy (&merged->masks[k], &own->masks[i]);
          memcpy (merged->masks[k].values, pasted->masks[k].values, sizeof own->masks->values);
          merged->masks[k].hidden = pasted->masks[k].hidden;
        }
    }
  return merged;
}
