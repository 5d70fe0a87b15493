/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/outputs/effect.h"

#include "plugin/bridge/stored.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/effect.h"
#include "plugin/gimp/job/layers.h"
#include "plugin/gimp/job/render.h"
#include "plugin/gimp/outputs/masks.h"
#include "plugin/gimp/outputs/pixels.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/kept-strokes.h"
#include "plugin/layers/related.h"

typedef struct
{
  GimpDrawable *layer;
  GimpDrawableFilter *filter;
  gboolean visible, ignores_selection;
} Addition;

static const char *
effect_refusal (GimpDrawable *drawable)
{
  const char *reason = ew_layer_refusal (drawable);

  if (reason)
    return reason;
  if (!ew_effect_is_installed (drawable))
#ifdef __APPLE__
    return _ ("Layer effects need Edgewise’s GEGL module, which GIMP has not loaded. On macOS it "
              "must be built against GIMP’s own app, 3.2.6 or later. See “Installing” in the "
              "manual.");
#else
    return _ ("Layer effects need Edgewise’s GEGL module, which GIMP has not loaded. Run "
              "Edgewise’s installer and restart GIMP. An AppImage or a Snap must be 3.2.6 or "
              "later.");
#endif

  if (ew_item_is_locked (GIMP_ITEM (drawable)))
    return _ ("The layer’s pixels are locked.");
  return NULL;
}

/* A layer's first effect sees only the selection's bounds, until the file is opened again or the
 * layer is copied; any other sees all of the layer. So ours is never added first. */
static gboolean
append (EwRun *run, const Addition *addition)
{
  GimpDrawable *layer = addition->layer;
  GimpDrawableFilter *stand_in
      = ew_selection_of (layer) && !ew_has_effects (layer)
            ? gimp_drawable_filter_new (layer, "gegl:invert-linear", "Edgewise")
            : NULL;

  if (stand_in)
    gimp_drawable_append_filter (layer, stand_in);

  const gboolean done
      = ew_change_append_effect (&run->changes, layer, addition->filter)
        && (addition->visible || gimp_drawable_filter_set_visible (addition->filter, FALSE));

  g_clear_pointer (&stand_in, gimp_drawable_filter_delete);
  return done;
}

/* GIMP gives an effect the selection, so that is put aside in a channel meanwhile. */
static gboolean
add (EwRun *run, void *data)
{
  const Addition *addition = data;

  if (!addition->ignores_selection || !ew_selection_of (addition->layer))
    return append (run, addition);

  g_autofree GimpLayer **selected = gimp_image_get_selected_layers (run->image);
  GimpChannel *aside = GIMP_CHANNEL (gimp_selection_save (run->image));

  if (!aside)
    return FALSE;

  const gboolean done = gimp_selection_none (run->image) && append (run, addition);

  return ew_select_channel (run->image, aside, GIMP_CHANNEL_OP_REPLACE)
         && gimp_image_set_selected_layers (run->image, (const GimpLayer **)selected) && done;
}

gboolean
ew_effect_queue_addition (EwRun *run, GimpDrawable *layer, const EwLayerEffect *effect,
                          const gboolean ignores_selection, GError **error)
{
  const EwTool *tool = effect->tool;
  const gboolean is_whole = ignores_selection || tool->ignores_selection;
  /* Without a name of its own an effect has its operation's title, which is for GIMP's search. */
  g_autofree char *name
      = effect->name && !strstr (effect->name, "Edgewise")
            ? g_strdup (effect->name)
            : ew_effects_new_name (ew_request_effects (&run->request, layer), tool, is_whole);
  const Addition addition
      = { layer, ew_effect_new (layer, tool, effect->values, name), effect->visible, is_whole };

  if (!addition.filter)
    return ew_fail (error, _ ("GIMP has loaded an older Edgewise. Restart GIMP."));
  ew_effect_set (addition.filter, layer, tool, effect->values, effect->stored);
  if (run->ticket)
    g_object_set (gimp_drawable_filter_get_config (addition.filter), EW_TICKET, run->ticket, NULL);
  gimp_drawable_filter_set_opacity (addition.filter, effect->opacity);
  gimp_drawable_filter_set_blend_mode (addition.filter, effect->mode);
  ew_run_on_commit (run, add, g_memdup2 (&addition, sizeof addition), g_free);
  return TRUE;
}

/* The run's task, with the name, opacity and blend mode of `old` unless that is NULL. */
static gboolean
queue_task (EwRun *run, char *stored, const EwLayerEffect *old, GError **error)
{
  EwLayerEffect effect
      = old ? *old : (EwLayerEffect){ .opacity = 1, .mode = GIMP_LAYER_MODE_REPLACE };

  effect.tool = run->task.tool;
  effect.stored = stored;
  effect.visible = TRUE;
  memcpy (effect.values, run->task.values, sizeof effect.values);
  return ew_effect_queue_addition (run, run->task.layer, &effect, FALSE, error);
}

static gboolean
delete_effect (EwRun *run G_GNUC_UNUSED, void *filter)
{
  gimp_drawable_filter_delete (filter);
  return TRUE;
}

void
ew_effect_queue_deletion (EwRun *run, const EwLayerEffect *effect)
{
  ew_run_on_commit (run, delete_effect, effect->filter, NULL);
}

/* See ew_effects_against_undo(). Nothing is deleted until all has been added. */
static gboolean
make_anew (EwRun *run, const EwLayerEffect *edited, char *stored, GError **error)
{
  const GPtrArray *list = run->request.effects->list;

  for (guint i = edited->index; i < list->len; i++)
    {
      const EwLayerEffect *old = list->pdata[i];

      if (old == edited ? !queue_task (run, stored, old, error)
                        : !ew_effect_queue_addition (run, run->task.layer, old, FALSE, error))
        return FALSE;
    }
  for (guint i = list->len; i-- > (guint)edited->index;)
    ew_effect_queue_deletion (run, list->pdata[i]);
  return TRUE;
}

/* GIMP resets the opacity and the mode unless it is given them, and reports an update that has
 * worked as a failure. */
static gboolean
update (EwRun *run, void *stored)
{
  const EwLayerEffect *edited = ew_request_edited (&run->request);

  ew_effect_set (edited->filter, run->task.layer, edited->tool, run->task.values, stored);
  gimp_drawable_filter_set_opacity (edited->filter, edited->opacity);
  gimp_drawable_filter_set_blend_mode (edited->filter, edited->mode);
  gimp_drawable_filter_update (edited->filter);
  return gimp_drawable_filter_set_visible (edited->filter, TRUE)
         && gimp_drawable_update (run->task.layer, 0, 0, -1, -1);
}

static gboolean
has_values_to_keep (const EwTask *task)
{
  for (int i = 0; task->tool->keep && i < task->tool->n_params; i++)
    if (task->tool->params[i].per_photo && task->values[i] != task->tool->params[i].initial)
      return TRUE;
  return FALSE;
}

/* What the effect will be given, as a snapshot; NULL where that is the layer as it is. */
static GimpDrawable *
input_of (const EwEffects *effects, EwLayerEffect *edited)
{
  const int below = edited ? edited->index : (int)effects->list->len;
  const EwRect whole = ew_drawable_extent (effects->layer);
  const EwRect area
      = edited && ew_effects_against_undo (effects, edited) ? edited->wiring.area : whole;
  GimpDrawable *input
      = below > 0 || !ew_rect_equal (area, whole) ? ew_effects_snapshot (effects, below) : NULL;

  if (input)
    gimp_layer_resize (GIMP_LAYER (input), area.width, area.height, -area.x, -area.y);
  return input;
}

static gboolean
keep_found (EwRun *run, const EwSession *session, GError **error)
{
  const EwTool *tool = run->task.tool;
  g_autoptr (GBytes) asked = run->request.attachment;

  run->request.attachment
      = ew_stored_wrap (tool->stored.format, tool->stored.keep (ew_session_state (session),
                                                                g_bytes_get_data (asked, NULL)));
  return ew_succeeded (run->request.attachment ? NULL : ew_error_memory, error);
}

gboolean
ew_effect_try_out (EwRun *run, const EwEffects *effects, GError **error)
{
  const gboolean keeps = has_values_to_keep (&run->task);
  const gboolean finds = run->task.tool->stored.keep && run->request.attachment;
  GimpDrawable *input
      = keeps || finds ? input_of (effects, ew_request_edited (&run->request)) : NULL;
  EwRender *trial = ew_render_new (run, input ? input : run->task.layer, error);
  const gboolean works = trial && (!finds || keep_found (run, trial->session, error));

  if (works && keeps)
    run->task.tool->keep (ew_session_state (trial->session), run->task.values);
  g_clear_pointer (&trial, ew_render_free);
  ew_hidden_delete (input);
  return works;
}

static gboolean
write_effect (EwRun *run, GimpDrawable *drawable, GError **error)
{
  EwEffects *effects = ew_request_effects (&run->request, drawable);
  g_autofree char *stored = NULL;

  if (run->task.tool->aux.name)
    return ew_fail (error, _ ("GIMP cannot keep a layer effect that uses a second layer."));
  if (!ew_effect_try_out (run, effects, error)
      || (run->task.tool->stored.name
          && !ew_succeeded (
              ew_kept_text_write (drawable, run->task.tool, run->request.attachment, &stored),
              error)))
    return FALSE;
  ew_run_watch (run, drawable, EW_WATCH_SELECTION | EW_WATCH_NO_PIXELS);
  if (!run->request.edited)
    return queue_task (run, stored, NULL, error);
  ew_effects_refresh (effects);

  EwLayerEffect *edited = ew_request_edited (&run->request);

  if (!edited)
    return ew_fail (error, _ ("The effect has been deleted."));
  /* They may fit again, after an undo or in a newer release. */
  if (edited->unreadable && !stored)
    stored = g_strdup (edited->stored);
  if (!ew_effects_against_undo (effects, edited))
    return make_anew (run, edited, stored, error);
  ew_run_on_commit (run, update, g_steal_pointer (&stored), g_free);
  return TRUE;
}

const EwOutput ew_output_effect = {
  .name = "layer-effect",
  .label = N_ ("Editable layer effect"),
  .kind = EW_OUTPUT_EFFECT,
  .within_selection = true,
  .refusal = effect_refusal,
  .write = write_effect,
};
