/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/job/effect.h"

#include "plugin/bridge/properties.h"
#include "plugin/gimp/job/corners.h"
#include "ui/layers/related.h"

/* A smaller layer is done in a moment either way. */
#define FEWEST_PIXELS 1e6

/* Nobody would cancel a job this short. The cost is a fast processor's: others take twice as long.
 */
#define MOST_NANOSECONDS 0.8e9

/* More threads than this gain little on GIMP's chunks. */
#define MOST_THREADS 6

bool
ew_effect_is_installed (GimpDrawable *drawable)
{
  static bool asked, installed;

  if (asked)
    return installed;

  /* The module brings all operations or none. */
  GimpDrawableFilter *probe = gimp_drawable_filter_new (drawable, "edgewise:smooth", "");

  asked = true;
  installed = probe != NULL;
  if (probe)
    gimp_drawable_filter_delete (probe);
  return installed;
}

static char *
operation_name (const EwTool *tool)
{
  return g_strconcat ("edgewise:", tool->name, NULL);
}

GimpDrawableFilter *
ew_effect_new (const EwRun *run, GimpDrawable *layer)
{
  g_autofree char *operation = operation_name (run->tool);
  GimpDrawableFilter *effect = gimp_drawable_filter_new (layer, operation, "");

  if (effect)
    ew_params_set (G_OBJECT (gimp_drawable_filter_get_config (effect)), run->tool->params,
                   run->tool->n_params, run->values);
  if (effect && run->aux)
    gimp_drawable_filter_set_aux_input (effect, "aux", run->aux);
  return effect;
}

static bool
is_short (const EwRun *run, GimpDrawable *drawable)
{
  const double pixels
      = (double)gimp_drawable_get_width (drawable) * gimp_drawable_get_height (drawable);
  const int threads = CLAMP (gimp_get_num_processors (), 1, MOST_THREADS);

  return run->tool->cost && pixels >= FEWEST_PIXELS
         && pixels * run->tool->cost (run->values) <= MOST_NANOSECONDS * threads;
}

/* An effect sees the other effects' result. */
static bool
is_plain_layer (GimpDrawable *drawable)
{
  if (G_OBJECT_TYPE (drawable) != GIMP_TYPE_LAYER
      || gimp_layer_is_floating_sel (GIMP_LAYER (drawable)))
    return false;

  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (drawable);

  return !effects || !effects[0];
}

/* GIMP gives an operation its second layer without the offsets. */
static bool
lies_just_over (GimpDrawable *second, GimpDrawable *layer)
{
  int x[2] = { 0 }, y[2] = { 0 };

  gimp_drawable_get_offsets (second, &x[0], &y[0]);
  gimp_drawable_get_offsets (layer, &x[1], &y[1]);
  return second != layer && x[0] == x[1] && y[0] == y[1]
         && gimp_item_get_image (GIMP_ITEM (second)) == gimp_item_get_image (GIMP_ITEM (layer))
         && ew_same_size (second, layer) && is_plain_layer (second);
}

/* The module that GIMP has loaded may be an older one, or none. */
static bool
gimp_has_operation (const EwTool *tool, GimpDrawable *layer)
{
  g_autofree char *operation = operation_name (tool);
  GimpDrawableFilter *probe = gimp_drawable_filter_new (layer, operation, "");

  if (!probe)
    return false;

  GObjectClass *settings = G_OBJECT_GET_CLASS (gimp_drawable_filter_get_config (probe));
  const bool complete
      = g_object_class_find_property (settings, tool->params[tool->n_params - 1].name)
        && (!tool->announces || g_object_class_find_property (settings, "announce"));

  gimp_drawable_filter_delete (probe);
  return complete;
}

bool
ew_effect_is_quicker (const EwRun *run, GimpDrawable *drawable)
{
  /* GIMP would filter several layers one after another during the commit, and Cancel, which kills
   * the plug-in, would then leave only the first ones changed. */
  return run->n_drawables == 1 && is_short (run, drawable) && is_plain_layer (drawable)
         && ew_corners_serve (drawable)
         && (run->aux ? lies_just_over (run->aux, drawable) : !run->tool->aux.name)
         && gimp_has_operation (run->tool, drawable);
}

gboolean
ew_effect_merge (const EwRun *run, GimpDrawable *layer)
{
  GimpDrawableFilter *effect = ew_effect_new (run, layer);

  if (!effect)
    return FALSE;
  /* The dialog has shown any notice already. */
  if (run->tool->announces)
    g_object_set (gimp_drawable_filter_get_config (effect), "announce",
                  run->mode != GIMP_RUN_INTERACTIVE, NULL);

  EwCorners corners;
  gboolean done = ew_corners_select (&corners, layer);

  /* It returns nothing, even when GIMP refuses. */
  if (done)
    gimp_drawable_merge_filter (layer, effect);
  done = done && gimp_pdb_get_last_status (gimp_get_pdb ()) == GIMP_PDB_SUCCESS;
  ew_corners_release (&corners, done);
  return done;
}
