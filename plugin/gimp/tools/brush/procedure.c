/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/brush.h"
#include "core/tools/brush/pen.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/layers.h"
#include "plugin/gimp/job/render.h"
#include "plugin/gimp/outputs/deliver.h"
#include "plugin/gimp/outputs/masks.h"
#include "plugin/gimp/outputs/pixels.h"
#include "plugin/layers/kept-strokes.h"
#include "plugin/layers/related.h"
#include "plugin/layers/tools/brush.h"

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

  if (!ew_holds_floats (GIMP_DRAWABLE (layer)))
    run->task.tool = &ew_tool_brush_clipped;
  run->task.values[EW_BRUSH_SHOW] = EW_BRUSH_SHOW_ADJUSTED;
  ew_run_set_part (run, 0, 2);

  g_autoptr (EwRender) render = copy ? ew_render_new (run, GIMP_DRAWABLE (layer), error) : NULL;

  if (!render || !ew_deliver_as_layer (run, render->session, copy, layer, error))
    return FALSE;
  run->task.values[EW_BRUSH_SHOW] = EW_BRUSH_SHOW_MASK;
  ew_run_set_part (run, 1, 2);
  return ew_deliver_mask_for (run, render->session, GIMP_DRAWABLE (layer), copy, error);
}

/* Strokes that cannot be read may be a newer release's, and stay unless the user has said so. */
static gboolean
keep_strokes (EwRun *run, void *photo)
{
  const EwStrokes *strokes = g_bytes_get_data (run->request.attachment, NULL);
  EwStrokes *old = NULL;
  gboolean overwrites = FALSE;
  bool sure;

  g_object_get (run->request.config, ew_pen_params[EW_PEN_OVERWRITE].name, &overwrites, NULL);
  if (strokes->count == 0 || (!overwrites && ew_kept_strokes_read (photo, &old, &sure)))
    return TRUE;
  free (old);

  const EwError problem = ew_kept_strokes_write (photo, strokes);

  if (problem)
    gimp_message (_ (problem));
  return TRUE;
}

static gboolean
apply (EwRun *run, GError **error)
{
  const EwOutput *output = ew_request_output (&run->request);
  GimpDrawable *target = run->drawables[0];

  if (run->n_drawables > 1)
    return ew_fail (error, _ ("The brush works on one layer at a time."));
  if (!run->request.aux && !run->request.attachment && !run->task.aux[EW_BRUSH_AUX_START])
    return ew_fail (
        error, run->mode == GIMP_RUN_NONINTERACTIVE
                   ? _ ("There are no strokes. Give a layer with some as the argument “strokes”.")
                   : _ ("Repeating has no strokes. Open the dialog to paint them, or to bring back "
                        "the last."));
  /* Under a mask the original shows, which would change the look of one that is not plain. Scripts
   * count on the result being in the new layer's pixels. */
  if (!(output == &ew_output_new_layer && run->mode != GIMP_RUN_NONINTERACTIVE
                && ew_layer_covers_its_twin (GIMP_LAYER (target))
            ? write_masked_copy (run, GIMP_LAYER (target), error)
            : output->write (run, target, error)))
    return FALSE;
  if (run->request.attachment)
    ew_run_on_commit (run, keep_strokes, ew_photo_of (target), NULL);
  return TRUE;
}

const EwProcedure ew_procedure_brush = {
  .tool = &ew_tool_brush,
  .rule = ew_rule_brush,
  .sensitivity = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
  .outputs = outputs,
  .dialog_params = ew_pen_params,
  .n_dialog_params = EW_PEN_N_PARAMS,
  .apply = apply,
};
