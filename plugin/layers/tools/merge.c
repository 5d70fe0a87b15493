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

/* As the core orders them, going by a thumbnail; -1 for one that it leaves out. */
static double
brightness_of (const int id)
{
  GimpDrawable *shot = id >= 0 && gimp_item_id_is_valid (id) ? gimp_drawable_get_by_id (id) : NULL;
  const EwThumbnail thumbnail = shot ? ew_thumbnail_fetch (shot, 64) : (EwThumbnail){ 0 };
  g_autoptr (GBytes) bytes = thumbnail.bytes;
  gsize size = 0;
  const guint8 *levels = bytes ? g_bytes_get_data (bytes, &size) : NULL;
  const int colors = thumbnail.bpp < 3 ? 1 : 3;
  double sum = 0, count = 0;
  gboolean shows = FALSE;

  for (gsize at = 0; at < size; at += thumbnail.bpp)
    for (int c = 0; c < colors && (thumbnail.bpp == colors || levels[at + colors] > 230); c++)
      {
        sum += levels[at + c];
        count++;
        shows |= levels[at + c] > 3 && levels[at + c] < 250;
      }
  return shows ? sum / count : -1;
}

void
ew_shot_list_choose_first (EwShotList *list, const int reference)
{
  double brightness[EW_MERGE_MAX_SHOTS];
  int used = 0;

  list->first = reference - 1;
  if (reference > 0 && list->ids[list->first] >= 0)
    return;
  list->first = 0;
  for (int i = EW_MERGE_MAX_SHOTS - 1; i >= 0; i--)
    {
      brightness[i] = brightness_of (list->ids[i]);
      used += brightness[i] >= 0;
      list->first = list->ids[i] >= 0 ? i : list->first;
    }
  for (int i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    {
      int darker = 0;

      for (int other = 0; other < EW_MERGE_MAX_SHOTS; other++)
        darker += brightness[other] >= 0 && brightness[other] < brightness[i];
      if (brightness[i] >= 0 && darker == (used - 1) / 2)
        list->first = i;
    }
}

static void
follow_list (const EwShotList *list, EwTask *task)
{
  double *values = task->values, *corrections = values + EW_MERGE_CORRECTION;
  const double own = corrections[list->first];

  for (int i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    {
      const int id = list->ids[ew_shot_list_swap (list, i)];
      GimpDrawable *shot = gimp_drawable_get_by_id (id);

      if (id >= 0 && !shot)
        task->problem = _ ("The layer has been deleted.");
      if (i > 0)
        task->aux[i - 1] = shot;
      else if (shot)
        task->layer = shot;
    }
  corrections[list->first] = corrections[0];
  corrections[0] = own;
  if (values[EW_MERGE_REFERENCE] > 0)
    values[EW_MERGE_REFERENCE] = 1 + ew_shot_list_swap (list, (int)values[EW_MERGE_REFERENCE] - 1);
}

void
ew_rule_merge (const EwRequest *request, EwTask *task)
{
  task->layer = request->drawables[0];
  task->n_aux = EW_MERGE_MAX_SHOTS - 1;
  if (request->attachment)
    follow_list (g_bytes_get_data (request->attachment, NULL), task);
  else
    for (int i = 1; i < EW_MERGE_MAX_SHOTS && request->drawables[i]; i++)
      task->aux[i - 1] = request->drawables[i];
  if (ew_holds_linear_light (task->layer))
    task->values[EW_MERGE_CURVE] = 0;
}
