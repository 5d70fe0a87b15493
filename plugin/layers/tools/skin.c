/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/skin.h"

#include "core/tools/skin/params.h"
#include "plugin/layers/related.h"

void
ew_rule_skin (const EwRequest *request, EwTask *task)
{
  const EwLayerEffect *edited = ew_request_edited (request);

  if (edited)
    task->values[EW_SKIN_ANYWHERE]
        = edited->wiring.has_mask || edited->values[EW_SKIN_ANYWHERE] != 0;
  else if (ew_selection_of (task->layer))
    task->values[EW_SKIN_ANYWHERE] = 1;
}
