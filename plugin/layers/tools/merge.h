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
  int first; /* the reference, which as the task's layer gives the frame, and shows as Before */
} EwShotList;

/* The task's number for a shot, and the other way round: the first changes places with shot 0. */
static inline int
ew_shot_list_swap (const EwShotList *list, const int shot)
{
  return shot == 0 ? list->first : shot == list->first ? 0 : shot;
}

/* Sets `first` from the setting `reference`, or for 0 to the used shot of middle brightness. */
void ew_shot_list_choose_first (EwShotList *list, int reference);

/* `drawables`, which end with NULL. If they are one, then also the other layers of its size: those
 * of its image first, then those of other images. At most EW_MERGE_MAX_SHOTS. */
GPtrArray *ew_shots_on_offer (GimpDrawable *const *drawables);

/* Whether the layer is from a raw developer, as far as its format tells. */
gboolean ew_holds_linear_light (GimpDrawable *layer);

/* The shots are those that the dialog has chosen, else the selected layers. */
void ew_rule_merge (const EwRequest *request, EwTask *task);
