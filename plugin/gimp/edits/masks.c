/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/masks.h"

#include <string.h>

#include "core/base/shared.h"
#include "plugin/bridge/translate.h"

const EwMasks *
ew_masks_in (const EwTool *tool, GBytes *attachment)
{
  return attachment && tool->stored.format == EW_STORED_MASKS ? g_bytes_get_data (attachment, NULL)
                                                              : NULL;
}

const char *
ew_mask_title (const EwLocalMask *mask)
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

/* Which of `pasted` is the namesake of own mask `index`; or -1. Several of one name pair off in
 * order. */
static int
namesake_of (const EwMasks *pasted, const EwMasks *own, const int index)
{
  const char *title = ew_mask_title (&own->masks[index]);
  int earlier = 0;

  for (int i = 0; i < index; i++)
    earlier += strcmp (ew_mask_title (&own->masks[i]), title) == 0;
  for (int i = 0; i < pasted->count; i++)
    if (strcmp (ew_mask_title (&pasted->masks[i]), title) == 0 && earlier-- == 0)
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
