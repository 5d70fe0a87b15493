/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/neighbors.h"

/* From an effect's operation to the node that blends it in, GIMP has a crop, a proxy and a move. */
#define MOST_STEPS 6

const Babl *
ew_neighbors_first_format (GeglOperation *operation)
{
  while (operation && gegl_node_has_pad (operation->node, "input"))
    {
      GeglNode *source = gegl_operation_get_source_node (operation, "input");

      operation = source ? gegl_node_get_gegl_operation (source) : NULL;
    }
  return operation ? gegl_operation_get_format (operation, "output") : NULL;
}

/* Adds how far `node` moves its input, if that is what it does. */
static void
add_move (GeglNode *node, int *x, int *y)
{
  double across = 0, down = 0;

  if (g_strcmp0 (gegl_node_get_operation (node), "gegl:translate") == 0)
    gegl_node_get (node, "x", &across, "y", &down, NULL);
  *x += (int)across;
  *y += (int)down;
}

/* The one node that takes the output of `node`, or NULL. */
static GeglNode *
next_after (GeglNode *node)
{
  g_autofree GeglNode **nodes = NULL;

  return gegl_node_get_consumers (node, "output", &nodes, NULL) == 1 ? nodes[0] : NULL;
}

gboolean
ew_neighbors_wiring (GeglOperation *operation, EwWiring *wiring)
{
  GeglNode *node = next_after (operation->node);

  *wiring = (EwWiring){ 0 };
  for (int i = 0; node && i < MOST_STEPS && !gegl_node_has_pad (node, "aux2"); i++)
    {
      add_move (node, &wiring->area.x, &wiring->area.y);
      node = next_after (node);
    }
  if (!node || !gegl_node_has_pad (node, "aux2"))
    return FALSE;

  const GeglRectangle box = gegl_node_get_bounding_box (operation->node);
  GeglNode *mask = gegl_node_get_producer (node, "aux2", NULL);

  wiring->area = (EwRect){ wiring->area.x + box.x, wiring->area.y + box.y, box.width, box.height };
  wiring->has_mask = mask != NULL;
  if (mask)
    add_move (mask, &wiring->mask_x, &wiring->mask_y);
  return TRUE;
}
