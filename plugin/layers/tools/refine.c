/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/refine.h"

#include "core/tools/refine/params.h"
#include "plugin/layers/related.h"

#define REFINED "edgewise-refined"

gboolean
ew_refined_mark (GimpDrawable *drawable)
{
  GimpParasite *parasite
      = gimp_parasite_new (REFINED, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, 1, "1");
  const gboolean done = gimp_item_attach_parasite (GIMP_ITEM (drawable), parasite);

  gimp_parasite_free (parasite);
  return done;
}

static gboolean
is_marked (GimpDrawable *drawable)
{
  GimpParasite *parasite = drawable ? gimp_item_get_parasite (GIMP_ITEM (drawable), REFINED) : NULL;
  const gboolean found = parasite != NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return found;
}

gboolean
ew_is_refined (GimpDrawable *layer)
{
  return is_marked (layer) || is_marked (ew_mask_of (layer));
}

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
