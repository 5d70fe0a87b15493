/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/refine.h"

#include "core/tools/refine/params.h"
#include "plugin/layers/related.h"

void
ew_rule_refine (const EwRequest *request, EwTask *task)
{
  task->layer = ew_photo_of (request->target);
  if (!task->aux[0])
    task->aux[0] = ew_selection_of (task->layer);
  if (!task->aux[0])
    task->aux[0] = ew_mask_of (task->layer);
  task->n_aux = 1;
  task->values[EW_REFINE_SHOW] = ew_request_output (request)->kind == EW_OUTPUT_MASK
                                     ? EW_REFINE_SHOW_MASK
                                     : EW_REFINE_SHOW_CUTOUT;
}
