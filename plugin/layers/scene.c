/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/scene.h"

#include "plugin/bridge/translate.h"
#include "plugin/layers/color-table.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"

/* Where the result goes among the effects. */
typedef struct
{
  const EwOutput *output;
  const EwEffects *effects;
  EwLayerEffect *edited;
  int place;     /* the number of effects below it */
  gboolean anew; /* those from there up are made again: in the selection, and on the whole layer */
  gboolean is_selected;
} Layout;

static Layout
lay_out (EwRequest *request, GimpDrawable *layer)
{
  Layout layout = { .output = ew_request_output (request) };

  if (!layout.output)
    return layout;
  layout.effects = ew_request_effects (request, layer);
  layout.edited = ew_request_edited (request);
  layout.is_selected = layout.output->within_selection && ew_selection_of (layer)
                       && ew_selection_of (layer) != layer;
  if (layout.edited)
    {
      layout.place = layout.edited->index;
      layout.anew = !ew_effects_against_undo (layout.effects, layout.edited);
    }
  /* A group's effects are merged into the copy that takes new pixels. */
  else if (layout.output->kind == EW_OUTPUT_EFFECT
           || (layout.output->kind == EW_OUTPUT_PIXELS && GIMP_IS_GROUP_LAYER (layer)))
    layout.place = (int)layout.effects->list->len;
  return layout;
}

/* Outputs that differ only in where the same picture goes have one key. */
static char *
key_of (const Layout *layout, GimpDrawable *layer)
{
  const gboolean has_effects = layout->effects && layout->effects->list->len > 0;
  const gboolean matters = has_effects || layout->is_selected;

  return g_strdup_printf (
      "%p %p %u %d %d %d %d %d %d", (void *)layer, (void *)gimp_drawable_get_format (layer),
      layout->effects ? layout->effects->generation : 0, layout->place, layout->edited != NULL,
      layout->anew, layout->is_selected, layout->output && layout->output->within_selection,
      matters && layout->output->kind == EW_OUTPUT_PIXELS);
}

/* Normal differs from Replace only where the layer is partly transparent. */
static gboolean
replaces (const EwLayerEffect *effect)
{
  return effect->mode == GIMP_LAYER_MODE_REPLACE || effect->mode == GIMP_LAYER_MODE_NORMAL;
}

static void
add_notice (EwScene *scene, char *sentence)
{
  char *both = scene->notice ? g_strjoin (" ", scene->notice, sentence, NULL) : g_strdup (sentence);

  g_free (scene->notice);
  g_free (sentence);
  scene->notice = both;
}

static void
leave_out (EwScene *scene, const EwLayerEffect *effect)
{
  add_notice (scene,
              g_strdup_printf (_ ("The preview cannot show the effect “%s”."), effect->name));
}

static EwSceneEffect
describe (EwScene *scene, const Layout *layout, EwLayerEffect *effect)
{
  const gboolean anew = layout->anew && effect->index >= layout->place;
  EwSceneEffect described = { .tool = effect->tool,
                              .area = anew ? (EwRect){ 0 } : effect->wiring.area,
                              .selected = !anew ? ew_effects_mask (layout->effects, effect)
                                          : layout->is_selected && !effect->tool->ignores_selection
                                              ? layout->effects->layer
                                              : NULL,
                              .opacity = effect->opacity };

  memcpy (described.values, effect->values, sizeof described.values);
  if (!replaces (effect))
    add_notice (scene, g_strdup_printf (_ ("The preview shows “%s” without its blend mode."),
                                        effect->name));
  if (effect->wiring.has_mask && !described.selected)
    add_notice (
        scene, g_strdup_printf (_ ("The preview shows “%s” without its selection."), effect->name));
  return described;
}

/* Returns FALSE if the core cannot stand in for it. */
static gboolean
add_effect (EwScene *scene, const Layout *layout, EwLayerEffect *effect)
{
  EwSceneEffect described = { .tool = &ew_tool_color_table, .opacity = 1 };

  if (effect->tool)
    {
      described = describe (scene, layout, effect);
      described.attachment = effect->attachment ? g_bytes_ref (effect->attachment) : NULL;
    }
  else
    {
      GimpDrawable *selected = ew_effects_mask (layout->effects, effect);

      scene->has_copies = TRUE;
      described.selected = selected && ew_selection_of (selected) ? selected : NULL;
      described.attachment = ew_color_table_measure (layout->effects->layer, effect->index);
      if (!described.attachment)
        return FALSE;
    }
  g_array_prepend_val (scene->effects, described);
  scene->n_below += effect->index < layout->place;
  return TRUE;
}

/* From the top down. GIMP renders those below the result from the first that the core cannot. */
static void
add_effects (EwScene *scene, const Layout *layout)
{
  for (guint i = layout->effects->list->len; i-- > 0 && !scene->snapshot;)
    {
      EwLayerEffect *effect = layout->effects->list->pdata[i];
      const gboolean is_below = effect->index < layout->place;

      if (!effect->visible || effect == layout->edited
          || (!(is_below && effect->tool && !replaces (effect))
              && add_effect (scene, layout, effect)))
        continue;
      scene->has_copies = TRUE;
      scene->snapshot = is_below ? ew_effects_snapshot (layout->effects, effect->index + 1) : NULL;
      if (!scene->snapshot)
        leave_out (scene, effect);
    }
}

EwScene *
ew_scene_new (EwRequest *request, GimpDrawable *layer)
{
  const Layout layout = lay_out (request, layer);
  const gboolean is_confined
      = layout.is_selected
        && !(request->tool->ignores_selection && layout.output->kind == EW_OUTPUT_EFFECT);
  EwScene *scene = g_new (EwScene, 1);

  *scene = (EwScene){ .base = layer,
                      .effects = g_array_new (FALSE, FALSE, sizeof (EwSceneEffect)),
                      .own = { .selected = is_confined ? layer : NULL, .opacity = 1 },
                      .key = key_of (&layout, layer) };
  if (!layout.output)
    return scene;
  if (layout.output->within_selection)
    scene->format = gimp_drawable_get_format (layer);
  scene->clips = layout.output->kind == EW_OUTPUT_PIXELS && !ew_holds_floats (layer);
  if (layout.edited)
    scene->own = describe (scene, &layout, layout.edited);
  add_effects (scene, &layout);
  if (scene->snapshot)
    scene->base = scene->snapshot;
  return scene;
}

void
ew_scene_free (EwScene *scene)
{
  for (guint i = 0; i < scene->effects->len; i++)
    g_bytes_unref (g_array_index (scene->effects, EwSceneEffect, i).attachment);
  g_array_unref (scene->effects);
  ew_hidden_delete (scene->snapshot);
  g_free (scene->notice);
  g_free (scene->key);
  g_free (scene);
}

gboolean
ew_scene_holds (const EwScene *scene, EwRequest *request, GimpDrawable *layer,
                const gboolean returned)
{
  const Layout layout = lay_out (request, layer);
  g_autofree char *key = key_of (&layout, layer);

  return g_str_equal (key, scene->key) && !(returned && scene->has_copies);
}
