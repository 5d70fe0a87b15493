/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/refine.h"

#include "core/tools/refine/params.h"
#include "plugin/layers/related.h"

void
ew_rule_refine (const EwRequest *request, EwTask *task)
{
  const bool makes_mask = ew_request_output (request)->kind == EW_OUTPUT_MASK;

  task->layer = ew_photo_of (request->target);
  if (!task->aux[EW_REFINE_AUX_ROUGH])
    task->aux[EW_REFINE_AUX_SELECTION] = ew_selection_of (task->layer);
  if (!task->aux[EW_REFINE_AUX_ROUGH] && !task->aux[EW_REFINE_AUX_SELECTION])
    task->aux[EW_REFINE_AUX_ROUGH] = ew_mask_of (task->layer);
  task->n_aux = EW_REFINE_AUX_SELECTION + 1;
  task->values[EW_REFINE_SHOW] = makes_mask ? EW_REFINE_SHOW_MASK : EW_REFINE_SHOW_CUTOUT;
  task->values[EW_REFINE_CLEANS] = !makes_mask;
}
