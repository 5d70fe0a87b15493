/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/frames.h"

#include "core/tools/frames/frames.h"
#include "plugin/layers/order.h"

G_STATIC_ASSERT (EW_FRAMES_MAX_OTHERS <= EW_TASK_MAX_AUX);

void
ew_rule_frames (const EwRequest *request, EwTask *task)
{
  g_autoptr (GPtrArray) frames = ew_layers_in_order (request->drawables);
  guint index = 0;

  g_ptr_array_find (frames, request->target, &index);
  task->n_aux = MIN (ew_frames_in_reach (task->values), 2 * ((int)frames->len - 1));
  for (int i = 0; i < task->n_aux; i++)
    {
      const int other = (int)index + ew_frames_offset (i);

      task->aux[i] = other >= 0 && other < (int)frames->len ? frames->pdata[other] : NULL;
    }
}
