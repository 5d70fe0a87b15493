/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/inputs.h"

#include "plugin/layers/related.h"
#include "ui/layers/copy.h"

/* libgimp has no signals for changes, so they are looked for this often, in milliseconds. */
#define WATCH_INTERVAL 500

struct EwInputs
{
  GimpDrawable **drawables;
  GtkWindow *window;
  EwFeed *feed;
  EwInputsListener listener;
  EwTask task;
  EwScene *scene;
  GPtrArray *copies; /* of EwCopy */
  GPtrArray *stale;  /* the same, which the preview may still be reading */
  gboolean was_inactive, returned, gone;
  guint watcher;
};

static gboolean
is_there (GimpDrawable *drawable)
{
  return drawable && gimp_item_is_valid (GIMP_ITEM (drawable));
}

static GPtrArray *
copies_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify)ew_copy_free);
}

/* The picture of `drawable` for the next subject: from one of the `old` copies if that will do. */
static EwPicture *
picture_of (EwInputs *inputs, GPtrArray *old, GimpDrawable *drawable, GimpDrawable *layer,
            const gboolean blends)
{
  EwCopy *copy = NULL;

  if (!is_there (drawable))
    return NULL;
  for (guint i = 0; i < inputs->copies->len; i++)
    if (ew_copy_is_of (inputs->copies->pdata[i], drawable, layer, blends))
      return ew_copy_get_picture (inputs->copies->pdata[i]);
  for (guint i = 0; i < old->len && !copy; i++)
    if (ew_copy_is_of (old->pdata[i], drawable, layer, blends)
        && ew_copy_fits (old->pdata[i], layer))
      copy = g_ptr_array_steal_index (old, i);
  if (!copy)
    copy = ew_copy_new (drawable, layer, blends);
  g_ptr_array_add (inputs->copies, copy);
  return ew_copy_get_picture (copy);
}

static EwSubjectEffect
effect_of (EwInputs *inputs, GPtrArray *old, const EwSceneEffect *effect)
{
  GimpDrawable *selected = effect->selected;
  EwSubjectEffect copied = { .tool = effect->tool,
                             .attachment = effect->attachment,
                             .area = effect->area,
                             .opacity = effect->opacity };

  memcpy (copied.values, effect->values, sizeof copied.values);
  if (is_there (selected))
    copied.mask = picture_of (
        inputs, old,
        GIMP_DRAWABLE (gimp_image_get_selection (gimp_item_get_image (GIMP_ITEM (selected)))),
        selected, TRUE);
  return copied;
}

static void
commit (EwInputs *inputs)
{
  const EwScene *scene = inputs->scene;
  /* These go only once the preview has stopped reading them. */
  g_autoptr (GPtrArray) old = inputs->copies;
  g_autoptr (GArray) room
      = g_array_sized_new (FALSE, FALSE, sizeof (EwSubjectEffect), scene->effects->len + 1);
  EwSubjectEffect *effects
      = (EwSubjectEffect *)g_array_set_size (room, scene->effects->len + 1)->data;
  EwPicture *aux[EW_TASK_MAX_AUX];
  EwSubjectParts parts = { .tool = inputs->task.tool,
                           .aux = aux,
                           .n_aux = inputs->task.n_aux,
                           .effects = effects,
                           .n_effects = (int)scene->effects->len,
                           .n_below = scene->n_below,
                           .own = effects + scene->effects->len,
                           .clips = scene->clips,
                           .format = scene->format };

  inputs->copies = copies_new ();
  parts.layer = picture_of (inputs, old, scene->base, scene->base, FALSE);
  if (!parts.layer)
    return;
  for (int i = 0; i < parts.n_aux; i++)
    aux[i] = picture_of (inputs, old, inputs->task.aux[i], scene->base, FALSE);
  for (int i = 0; i <= parts.n_effects; i++)
    effects[i] = effect_of (inputs, old,
                            i < parts.n_effects ? &g_array_index (scene->effects, EwSceneEffect, i)
                                                : &scene->own);
  /* A mask's numbers are read as perceptual gray. */
  if (parts.format && !scene->snapshot)
    parts.format = ew_copy_get_format (inputs->copies->pdata[0]);
  ew_feed_set_subject (inputs->feed, &parts, scene->base);
  g_ptr_array_set_size (inputs->stale, 0);
}

static gboolean
has_other_layers (const EwTask *one, const EwTask *other)
{
  return one->tool != other->tool || one->n_aux != other->n_aux
         || memcmp ((const void *)one->aux, (const void *)other->aux, one->n_aux * sizeof (void *))
                != 0;
}

gboolean
ew_inputs_show (EwInputs *inputs, EwRequest *request, const EwTask *task)
{
  EwScene *old = inputs->scene;
  const gboolean holds = old && ew_scene_holds (old, request, task->layer, inputs->returned);

  inputs->returned = FALSE;
  if ((holds && !has_other_layers (task, &inputs->task) && inputs->stale->len == 0)
      || !ew_inputs_check (inputs))
    return FALSE;
  inputs->task = *task;
  if (!holds)
    inputs->scene = ew_scene_new (request, task->layer);
  commit (inputs);
  if (old && !holds)
    ew_scene_free (old);
  return TRUE;
}

const EwScene *
ew_inputs_get_scene (const EwInputs *inputs)
{
  return inputs->scene;
}

gboolean
ew_inputs_check (EwInputs *inputs)
{
  gboolean whole = !inputs->gone;

  for (GimpDrawable **drawable = inputs->drawables; whole && *drawable; drawable++)
    whole = is_there (*drawable);
  if (!whole && !inputs->gone)
    {
      inputs->gone = TRUE;
      inputs->listener.gone (inputs->listener.data);
    }
  if (whole && inputs->task.aux[0] && !is_there (inputs->task.aux[0]))
    inputs->listener.disturbed (inputs->listener.data);
  return whole;
}

/* Painting and selecting happen while another window is active, so the slower checks run only then
 * and once on coming back, and never disturb a slider. */
static gboolean
watch (void *data)
{
  EwInputs *inputs = data;
  const gboolean active = gtk_window_is_active (inputs->window);
  const gboolean away = !active || inputs->was_inactive;

  inputs->was_inactive = !active;
  if (!ew_inputs_check (inputs))
    return G_SOURCE_CONTINUE;
  for (guint i = inputs->copies->len; i-- > 0;)
    {
      EwCopy *copy = inputs->copies->pdata[i];

      if (away ? !ew_copy_fits (copy, NULL) || ew_copy_is_outdated (copy, active)
               : !is_there (ew_copy_get_drawable (copy)))
        g_ptr_array_add (inputs->stale, g_ptr_array_steal_index (inputs->copies, i));
    }
  inputs->returned |= away && active;
  if (away || inputs->stale->len > 0)
    inputs->listener.disturbed (inputs->listener.data);
  return G_SOURCE_CONTINUE;
}

static void
on_activity (EwInputs *inputs)
{
  if (!gtk_window_is_active (inputs->window))
    inputs->was_inactive = TRUE;
}

EwInputs *
ew_inputs_new (GimpDrawable **drawables, GtkWindow *window, EwFeed *feed,
               const EwInputsListener *listener)
{
  EwInputs *inputs = g_new (EwInputs, 1);

  *inputs = (EwInputs){
    .drawables = drawables,
    .window = window,
    .feed = feed,
    .listener = *listener,
    .copies = copies_new (),
    .stale = copies_new (),
    .watcher = g_timeout_add (WATCH_INTERVAL, watch, inputs),
  };
  g_signal_connect_swapped (window, "notify::is-active", G_CALLBACK (on_activity), inputs);
  return inputs;
}

void
ew_inputs_free (EwInputs *inputs)
{
  g_signal_handlers_disconnect_by_data (inputs->window, inputs);
  g_source_remove (inputs->watcher);
  g_ptr_array_unref (inputs->copies);
  g_ptr_array_unref (inputs->stale);
  g_clear_pointer (&inputs->scene, ew_scene_free);
  g_free (inputs);
}
