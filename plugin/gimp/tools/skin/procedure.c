/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/skin/skin.h"
#include "plugin/gimp/job/description.h"
#include "plugin/layers/tools/skin.h"

static double
cost (const EwTask *task G_GNUC_UNUSED)
{
  return 60;
}

const EwProcedure ew_procedure_skin = {
  .tool = &ew_tool_skin,
  .rule = ew_rule_skin,
  .cost = cost,
  .dialog_params = ew_skin_pen_params,
  .n_dialog_params = EW_SKIN_PEN_N_PARAMS,
};
