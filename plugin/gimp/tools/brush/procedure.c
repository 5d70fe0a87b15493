/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/brush.h"
#include "core/tools/brush/pen.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/outputs/masks.h"
#include "plugin/gimp/outputs/pixels.h"
#include "plugin/layers/kept-strokes.h"
#include "plugin/layers/related.h"
#include "plugin/layers/tools/brush.h"

/* Where an output is refused, the dialog offers the first that is not. So the one that overwrites a
 * mask comes after others that are possible whenever it is. The first two are for scripts alone. */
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
  if (!output->write (run, target, error))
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
