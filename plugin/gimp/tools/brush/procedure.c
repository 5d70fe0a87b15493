/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/brush/brush.h"
#include "core/tools/brush/pen.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/outputs/masks.h"

static gboolean
apply (EwRun *run, GError **error)
{
  const EwOutput *const *output = ew_mask_outputs;
  g_autofree char *name = NULL;

  if (run->n_drawables > 1)
    return ew_fail (error, _ ("The brush works on one layer at a time."));
  if (!run->aux && !run->attachment)
    return ew_fail (error, run->mode == GIMP_RUN_NONINTERACTIVE
                               ? _ ("There are no strokes. Give a layer with some as the argument "
                                    "“strokes”.")
                               : _ ("Strokes are not kept from the last run. Open the dialog to "
                                    "paint new ones."));

  g_object_get (run->config, "output", &name, NULL);
  while (output[1] && !g_str_equal ((*output)->name, name))
    output++;
  run->values[EW_BRUSH_SHOW]
      = (*output)->within_selection ? EW_BRUSH_SHOW_RESULT : EW_BRUSH_SHOW_MASK;
  return (*output)->write (run, run->drawables[0], error);
}

const EwProcedure ew_procedure_brush = {
  .tool = &ew_tool_brush,
  .sensitivity = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
  .outputs = ew_mask_outputs,
  .dialog_params = ew_pen_params,
  .n_dialog_params = EW_PEN_N_PARAMS,
  .apply = apply,
};
