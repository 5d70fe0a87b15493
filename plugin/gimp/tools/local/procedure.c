/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/shared.h"
#include "core/tools/brush/pen.h"
#include "core/tools/local/local.h"
#include "plugin/bridge/stored.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/outputs/effect.h"
#include "plugin/gimp/outputs/masks.h"
#include "plugin/gimp/outputs/pixels.h"
#include "plugin/layers/related.h"
#include "plugin/layers/tools/local.h"

static const EwOutput *const outputs[] = {
  &ew_output_replace,
  &ew_output_new_layer,
  &ew_output_effect,
  &ew_output_selection,
  &ew_output_add_to_selection,
  &ew_output_subtract_from_selection,
  &ew_output_intersect_with_selection,
  &ew_output_layer_mask,
  &ew_output_replace_layer_mask,
  &ew_output_channel,
  NULL,
};

static const EwParam *const pen[] = {
  &ew_brush_params[EW_BRUSH_SPREAD], &ew_pen_params[EW_PEN_SIZE],
  &ew_pen_params[EW_PEN_FEATHER],    &ew_pen_params[EW_PEN_FLOW],
  &ew_pen_params[EW_PEN_LOCK],       &ew_pen_params[EW_PEN_PRESSURE],
  &ew_pen_params[EW_PEN_MODE],       NULL,
};

static gboolean
lacks_selection (const EwPart *part)
{
  return part->kind == EW_PART_SELECTION && !part->found.raster;
}

static gboolean
asks_for_selection (const EwMasks *masks)
{
  for (const EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    for (int i = 0; i < mask->n_parts; i++)
      if (lacks_selection (&mask->parts[i]))
        return TRUE;
  return FALSE;
}

/* A script expects the selection to confine an effect, unless it has put it to use itself. */
static gboolean
confine (EwMasks *masks, GError **error)
{
  for (EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    {
      if (mask->n_parts == 0)
        continue;
      if (mask->n_parts == EW_MOST_PARTS)
        return ew_fail (error, _ ("A mask has too many parts to take the selection as one more."));
      mask->parts[mask->n_parts] = ew_part_new (EW_PART_SELECTION, 1, 1);
      mask->parts[mask->n_parts++].values[EW_PART_COMBINE] = EW_COMBINE_INTERSECT;
    }
  return TRUE;
}

static gboolean
fill_in_selection (EwRun *run, GError **error)
{
  g_autoptr (GBytes) given = run->request.attachment;
  EwMasks *masks = ew_masks_copy (g_bytes_get_data (given, NULL), 0);
  EwPlaced selection = { 0 };

  run->request.attachment = ew_stored_wrap (EW_STORED_MASKS, masks);
  if (!masks)
    return ew_succeeded (ew_error_memory, error);
  if (!asks_for_selection (masks) && ew_selection_of (run->task.layer)
      && ew_request_output (&run->request)->kind == EW_OUTPUT_EFFECT && !confine (masks, error))
    return FALSE;
  if (asks_for_selection (masks)
      && !ew_succeeded (ew_selection_read (run->task.layer, &selection), error))
    return FALSE;
  for (EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    for (EwPart *part = mask->parts; part < mask->parts + mask->n_parts; part++)
      if (lacks_selection (part))
        part->found = (EwPlaced){ ew_shared_ref (selection.raster), selection.place };
  ew_shared_unref (selection.raster);
  return TRUE;
}

static gboolean
apply (EwRun *run, GError **error)
{
  const EwOutput *output = ew_request_output (&run->request);

  if (run->n_drawables > 1)
    return ew_fail (error, _ ("Masks are for one layer at a time."));
  if (!run->request.attachment)
    return ew_fail (error,
                    run->mode == GIMP_RUN_NONINTERACTIVE
                        ? _ ("There are no masks. Give some as the argument “masks”.")
                        : _ ("Masks are for one photo, and are not repeated. Open the dialog to "
                             "make new ones."));

  const EwMasks *masks = g_bytes_get_data (run->request.attachment, NULL);

  if (run->task.values[EW_LOCAL_SHOW] != EW_LOCAL_SHOW_RESULT
      && MAX (run->task.values[EW_LOCAL_MASK], 1) > masks->count)
    return ew_fail (error, _ ("There is no mask with that number."));
  return (run->mode != GIMP_RUN_NONINTERACTIVE || fill_in_selection (run, error))
         && output->write (run, run->drawables[0], error);
}

const EwProcedure ew_procedure_local = {
  .tool = &ew_tool_local,
  .rule = ew_rule_local,
  .sensitivity = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
  .outputs = outputs,
  .suggested_output = &ew_output_effect,
  .forgets_output = true,
  .borrowed_params = (const EwParam *const *const[]){ ew_adjustments, ew_part_params, pen, NULL },
  .apply = apply,
};
