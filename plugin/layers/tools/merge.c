/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/tools/merge.h"

#include "plugin/bridge/translate.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"

/* Frees `items`. */
static void
offer (GPtrArray *shots, GimpItem **items)
{
  for (GimpItem **item = items; item && *item && shots->len < EW_MERGE_MAX_SHOTS; item++)
    if (gimp_item_is_group (*item))
      offer (shots, gimp_item_get_children (*item));
    else if (*item != shots->pdata[0] && ew_same_size (GIMP_DRAWABLE (*item), shots->pdata[0]))
      g_ptr_array_add (shots, *item);
  g_free (items);
}

GPtrArray *
ew_shots_on_offer (GimpDrawable *const *drawables)
{
  GPtrArray *shots = g_ptr_array_new ();

  for (int i = 0; i < EW_MERGE_MAX_SHOTS && drawables[i]; i++)
    g_ptr_array_add (shots, drawables[i]);
  if (shots->len != 1)
    return shots;

  GimpImage *home = gimp_item_get_image (GIMP_ITEM (drawables[0]));
  g_autofree GimpImage **images = ew_user_images ();

  offer (shots, (GimpItem **)gimp_image_get_layers (home));
  for (GimpImage **image = images; *image; image++)
    if (*image != home)
      offer (shots, (GimpItem **)gimp_image_get_layers (*image));
  return shots;
}

gboolean
ew_holds_linear_light (GimpDrawable *layer)
{
  const Babl *format = gimp_drawable_get_format (layer);

  return (babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR) != 0
         && babl_format_get_type (format, 0) != babl_type ("u8");
}

void
ew_rule_merge (const EwRequest *request, EwTask *task)
{
  const EwShotList *list
      = request->attachment ? g_bytes_get_data (request->attachment, NULL) : NULL;

  task->layer = request->drawables[0];
  task->n_aux = EW_MERGE_MAX_SHOTS - 1;
  for (int i = 1; i < EW_MERGE_MAX_SHOTS && (list || request->drawables[i]); i++)
    {
      task->aux[i - 1] = list ? gimp_drawable_get_by_id (list->ids[i]) : request->drawables[i];
      if (list && list->ids[i] >= 0 && !task->aux[i - 1])
        task->problem = _ ("The layer has been deleted.");
    }
  if (ew_holds_linear_light (task->layer))
    task->values[EW_MERGE_CURVE] = 0;
}
