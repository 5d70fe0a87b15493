/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the strokes start from becomes a part of its own. A part's excluding strokes take only from
 * that part, so they come once more as a part that subtracts. */
#include "ui/panels/brush/handover.h"

#include "core/base/shared.h"
#include "core/tools/brush/params.h"
#include "core/tools/local/local.h"
#include "plugin/bridge/stored.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/kept-strokes.h"
#include "plugin/layers/related.h"
#include "plugin/layers/tools/local.h"

/* The opposite of a mask begins with the opposite of its first part, and then swaps the signs. */
static EwPart *
add_part (EwLocalMask *mask, const EwPartKind kind, const gboolean subtracts, const double *values)
{
  const gboolean inverts = values[EW_BRUSH_INVERT] != 0;
  EwPart *part = &mask->parts[mask->n_parts];

  *part = ew_part_new (kind, 1, 1);
  if (mask->n_parts++ == 0)
    part->values[EW_PART_INVERT] = inverts;
  else
    part->values[EW_PART_COMBINE] = subtracts != inverts ? EW_COMBINE_SUBTRACT : EW_COMBINE_ADD;
  part->values[EW_PART_THRESHOLD] = values[EW_BRUSH_THRESHOLD];
  part->values[EW_PART_SOFT_EDGE] = values[EW_BRUSH_SOFT_EDGE];
  return part;
}

static EwError
add_strokes (EwLocalMask *mask, const EwStrokes *all, const gboolean excluding,
             const double *values)
{
  EwStrokes *strokes = ew_strokes_share (all->dabs, all->count, 0);
  int count = 0;
  gboolean paints = FALSE;

  if (!strokes)
    return ew_error_memory;
  for (const EwDab *dab = all->dabs; dab < all->dabs + all->count; dab++)
    if (!excluding || dab->flags & EW_DAB_EXCLUDES)
      {
        strokes->dabs[count] = *dab;
        strokes->dabs[count].flags ^= excluding ? EW_DAB_EXCLUDES : 0;
        paints |= !(strokes->dabs[count++].flags & EW_DAB_EXCLUDES);
      }
  strokes->count = strokes->settled = count;
  if (paints || (!excluding && mask->n_parts == 0))
    add_part (mask, EW_PART_BRUSH, excluding, values)->strokes = strokes;
  else
    ew_shared_unref (strokes);
  return NULL;
}

static EwError
fill_mask (EwLocalMask *mask, const EwTask *task, const EwStrokes *strokes)
{
  GimpDrawable *start = task->aux[EW_BRUSH_AUX_START];

  ew_local_mask_rename (mask, _ (ew_part_kinds[EW_PART_BRUSH].label));
  if (start)
    {
      EwPlaced *found = &add_part (mask, EW_PART_SELECTION, FALSE, task->values)->found;

      EW_TRY (task->values[EW_BRUSH_START] == EW_START_MASK
                  ? ew_layer_mask_read (start, found)
                  : ew_selection_read (task->layer, found));
      EW_TRY (add_strokes (mask, strokes, TRUE, task->values));
    }
  return add_strokes (mask, strokes, FALSE, task->values);
}

EwError
ew_strokes_hand_over (const EwRequest *request, const EwStrokeLog *log, char **text)
{
  const EwTask task = ew_request_task (request);
  size_t size = 0;
  g_autoptr (GBytes) strokes = ew_stored_wrap (EW_STORED_STROKES, ew_stroke_log_copy (log, &size));
  EwMasks *masks = ew_masks_copy (NULL, 1);
  g_autoptr (GBytes) bytes = ew_stored_wrap (EW_STORED_MASKS, masks);

  if (!strokes || !masks)
    return ew_error_memory;
  ew_local_mask_init (&masks->masks[masks->count++]);
  EW_TRY (fill_mask (masks->masks, &task, g_bytes_get_data (strokes, NULL)));
  return ew_kept_text_write (task.layer, &ew_tool_local, bytes, text);
}
