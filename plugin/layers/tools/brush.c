/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/brush.h"

#include "core/tools/brush/params.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/related.h"

void
ew_rule_brush (const EwRequest *request, EwTask *task)
{
  const EwBrushStart start = (EwBrushStart)task->values[EW_BRUSH_START];
  const bool makes_mask = ew_request_output (request)->kind == EW_OUTPUT_MASK;

  /* A mask is made from the layer, not from its old mask. */
  if (makes_mask)
    task->layer = ew_photo_of (request->target);
  task->values[EW_BRUSH_SHOW] = makes_mask ? EW_BRUSH_SHOW_MASK : EW_BRUSH_SHOW_RESULT;
  task->aux[EW_BRUSH_AUX_START] = start == EW_START_MASK        ? ew_mask_of (request->target)
                                  : start == EW_START_SELECTION ? ew_selection_of (request->target)
                                                                : NULL;
  task->n_aux = EW_BRUSH_AUX_START + 1;
  if (start == EW_START_MASK && !task->aux[EW_BRUSH_AUX_START])
    task->problem = _ ("The layer has no mask to start from.");
}
