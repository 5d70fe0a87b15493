/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The layers that Merge Exposures works on, for the dialog and the procedure alike. */
#pragma once

#include <libgimp/gimp.h>

#include "core/tools/merge/params.h"
#include "plugin/layers/task.h"

/* The dialog's attachment: each shot's id, or -1 for one that is not used. */
typedef struct
{
  int ids[EW_MERGE_MAX_SHOTS];
} EwShotList;

/* `drawables`, which end with NULL. If they are one, then also the other layers of its size: those
 * of its image first, then those of other images. At most EW_MERGE_MAX_SHOTS. */
GPtrArray *ew_shots_on_offer (GimpDrawable *const *drawables);

/* Whether the layer is from a raw developer, as far as its format tells. */
gboolean ew_holds_linear_light (GimpDrawable *layer);

/* The shots are those that the dialog has chosen, else the selected layers. */
void ew_rule_merge (const EwRequest *request, EwTask *task);
