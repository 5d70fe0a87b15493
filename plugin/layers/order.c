/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/order.h"

/* Pushes and frees a list of items that starts with the topmost, so that the lowest comes off
 * first. */
static void
push_items (GQueue *pending, GList *items)
{
  for (const GList *item = items; item; item = item->next)
    g_queue_push_head (pending, item->data);
  g_list_free (items);
}

GPtrArray *
ew_layers_in_order (GimpDrawable *const *drawables)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  GPtrArray *layers = g_ptr_array_new ();
  GQueue pending = G_QUEUE_INIT;

  for (GimpDrawable *const *drawable = drawables; *drawable; drawable++)
    g_hash_table_add (wanted, *drawable);
  push_items (&pending, gimp_image_list_layers (gimp_item_get_image (GIMP_ITEM (drawables[0]))));
  while (!g_queue_is_empty (&pending))
    {
      GimpItem *item = g_queue_pop_head (&pending);

      if (g_hash_table_contains (wanted, item))
        g_ptr_array_add (layers, item);
      if (GIMP_IS_GROUP_LAYER (item))
        push_items (&pending, gimp_item_list_children (item));
    }
  return layers;
}
