/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/brush.h"
#include "core/tools/brush/pen.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/layers.h"
#include "plugin/gimp/job/render.h"
#include "plugin/gimp/outputs/deliver.h"
#include "plugin/gimp/outputs/masks.h"
#include "plugin/gimp/outputs/pixels.h"
#include "ui/layers/related.h"

/* Where an output is refused, the dialog offers the first that is not. So the one that overwrites a
 * mask comes after others that are possible whenever it is. Only those that write adjusted pixels
 * are `within_selection`. */
static const EwOutput *const outputs[] = {
  &ew_output_replace,
  &ew_output_new_layer,
  &ew_output_selection,
  &ew_output_add_to_selection,
  &ew_output_subtract_from_selection,
  &ew_output_intersect_with_selection,
  &ew_output_layer_mask,
  &ew_output_replace_layer_mask,
  &ew_output_channel,
  NULL,
};

/* The adjusted copy gets the mask as its layer mask, where GIMP's own brushes can correct it. */
static gboolean
write_masked_copy (EwRun *run, GimpLayer *layer, GError **error)
{
  GimpLayer *copy = ew_deliver_copy (run, layer, error);

  run->values[EW_BRUSH_SHOW] = EW_BRUSH_SHOW_ADJUSTED;
  ew_run_set_part (run, 0, 2);

  g_autoptr (EwRender) render = copy ? ew_render_new (run, GIMP_DRAWABLE (layer), error) : NULL;

  if (!render || !ew_deliver_as_layer (run, render->session, copy, layer, error))
    return FALSE;
  g_clear_pointer (&render, ew_render_free);
  run->values[EW_BRUSH_SHOW] = EW_BRUSH_SHOW_MASK;
  ew_run_set_part (run, 1, 2);
  return ew_deliver_mask_for (run, GIMP_DRAWABLE (layer), copy, error);
}

/* Strokes that cannot be read may be a newer release's, and stay unless the user has said so. */
static gboolean
keep_strokes (EwRun *run, void *photo)
{
  const EwStrokes *strokes = g_bytes_get_data (run->attachment, NULL);
  EwStrokes *old = NULL;
  gboolean overwrites = FALSE;
  guint8 *bytes = NULL;
  size_t size = 0;

  g_object_get (run->config, ew_pen_params[EW_PEN_OVERWRITE].name, &overwrites, NULL);

  const bool unreadable = ew_kept_strokes_of (photo, &old) != NULL;

  free (old);
  if (strokes->count == 0 || (unreadable && !overwrites))
    return TRUE;

  const EwError problem = ew_strokes_write (strokes, gimp_drawable_get_width (photo),
                                            gimp_drawable_get_height (photo), &bytes, &size);

  if (problem)
    {
      gimp_message (_ (problem));
      return TRUE;
    }

  GimpParasite *parasite = gimp_parasite_new (
      EW_STROKES_PARASITE, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, size, bytes);
  const gboolean kept = gimp_item_attach_parasite (GIMP_ITEM (photo), parasite);

  gimp_parasite_free (parasite);
  free (bytes);
  return kept;
}

static gboolean
find_start (EwRun *run, GError **error)
{
  const EwBrushStart start = (EwBrushStart)run->values[EW_BRUSH_START];

  if (start == EW_START_MASK)
    run->extra = ew_mask_of (run->drawables[0]);
  if (start == EW_START_MASK && !run->extra)
    return ew_fail (error, _ ("The layer has no mask to start from."));
  if (start == EW_START_SELECTION)
    run->extra = ew_selection_of (run->drawables[0]);
  return TRUE;
}

static gboolean
apply (EwRun *run, GError **error)
{
  const EwOutput *output = ew_output_chosen (run, outputs);
  GimpDrawable *target = run->drawables[0];

  if (run->n_drawables > 1)
    return ew_fail (error, _ ("The brush works on one layer at a time."));
  if (!find_start (run, error))
    return FALSE;
  if (!run->aux && !run->attachment && !run->extra)
    return ew_fail (
        error, run->mode == GIMP_RUN_NONINTERACTIVE
                   ? _ ("There are no strokes. Give a layer with some as the argument “strokes”.")
                   : _ ("Repeating has no strokes. Open the dialog to paint them, or to bring back "
                        "the last."));
  run->values[EW_BRUSH_SHOW] = output->within_selection ? EW_BRUSH_SHOW_RESULT : EW_BRUSH_SHOW_MASK;
  /* Under a mask the original shows, which would change the look of one that is not plain. Scripts
   * count on the result being in the new layer's pixels. */
  if (!(output == &ew_output_new_layer && run->mode != GIMP_RUN_NONINTERACTIVE
                && ew_layer_covers_its_twin (GIMP_LAYER (target))
            ? write_masked_copy (run, GIMP_LAYER (target), error)
            : output->write (run, target, error)))
    return FALSE;
  if (run->attachment)
    ew_run_on_commit (run, keep_strokes, ew_photo_of (target), NULL);
  return TRUE;
}

const EwProcedure ew_procedure_brush = {
  .tool = &ew_tool_brush,
  .sensitivity = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
  .outputs = outputs,
  .dialog_params = ew_pen_params,
  .n_dialog_params = EW_PEN_N_PARAMS,
  .per_photo = { EW_BRUSH_EXPOSURE, EW_BRUSH_DETAIL - EW_BRUSH_EXPOSURE + 1, true },
  .apply = apply,
};
