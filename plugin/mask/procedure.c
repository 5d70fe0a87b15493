/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/mask/brush.h"
#include "plugin/gegl/translate.h"
#include "plugin/mask/outputs.h"

static void
add_arguments (GimpProcedure *procedure)
{
  for (int i = 0; i < EW_BRUSH_N_PARAMS; i++)
    ew_procedure_add_dialog_setting (procedure, &ew_brush_params[i]);
}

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
  run->values[EW_MASK_SHOW] = (*output)->within_selection ? EW_MASK_SHOW_RESULT : EW_MASK_SHOW_MASK;
  return (*output)->write (run, run->drawables[0], error);
}

const EwProcedure ew_procedure_mask = {
  .tool = &ew_tool_mask,
  .sensitivity = GIMP_PROCEDURE_SENSITIVE_DRAWABLE,
  .outputs = ew_mask_outputs,
  .add_arguments = add_arguments,
  .apply = apply,
};
