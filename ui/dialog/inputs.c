/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/inputs.h"

#include "ui/layers/copy.h"

/* libgimp has no signals for changes, so they are looked for this often, in milliseconds. */
#define WATCH_INTERVAL 500

struct EwInputs
{
  GimpDrawable **drawables;
  GtkWindow *window;
  EwFeed *feed;
  EwInputsListener listener;
  const EwTool *tool;
  GimpDrawable *layer;
  GPtrArray *aux;    /* of GimpDrawable or NULL */
  GPtrArray *copies; /* of EwCopy */
  gboolean uses_selection, subject_changed, was_inactive, gone;
  guint watcher;
};

static void
change_subject (EwInputs *inputs)
{
  inputs->subject_changed = TRUE;
  inputs->listener.changed (inputs->listener.data);
}

static gboolean
is_there (GimpDrawable *drawable)
{
  return drawable && gimp_item_is_valid (GIMP_ITEM (drawable));
}

/* The selection, if the preview is to heed it; else NULL. */
static GimpDrawable *
selection_of (const EwInputs *inputs)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (inputs->layer));

  if (!inputs->uses_selection || gimp_selection_is_empty (image))
    return NULL;

  GimpDrawable *selection = GIMP_DRAWABLE (gimp_image_get_selection (image));

  return selection == inputs->layer ? NULL : selection;
}

static EwCopy *
find_copy (const GPtrArray *copies, const GimpDrawable *drawable)
{
  for (guint i = 0; i < copies->len; i++)
    if (ew_copy_get_drawable (copies->pdata[i]) == drawable)
      return copies->pdata[i];
  return NULL;
}

/* The picture of `drawable` for the next subject: from one of the `old` copies if that will do. */
static EwPicture *
picture_of (EwInputs *inputs, GPtrArray *old, GimpDrawable *drawable)
{
  EwCopy *copy = find_copy (inputs->copies, drawable);
  guint index;

  if (copy || !is_there (drawable))
    return copy ? ew_copy_get_picture (copy) : NULL;
  copy = find_copy (old, drawable);
  if (copy && !GIMP_IS_SELECTION (drawable) && ew_copy_fits (copy, inputs->layer)
      && g_ptr_array_find (old, copy, &index))
    g_ptr_array_steal_index (old, index);
  else
    copy = ew_copy_new (drawable, inputs->layer, inputs->uses_selection);
  g_ptr_array_add (inputs->copies, copy);
  return ew_copy_get_picture (copy);
}

static GPtrArray *
copies_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify)ew_copy_free);
}

gboolean
ew_inputs_commit (EwInputs *inputs)
{
  if (!inputs->subject_changed || !ew_inputs_check (inputs))
    return FALSE;

  /* These go only once the preview has stopped reading them. */
  g_autoptr (GPtrArray) old = inputs->copies;
  g_autoptr (GPtrArray) aux = g_ptr_array_new ();
  EwSubjectParts parts = { .tool = inputs->tool, .n_aux = (int)inputs->aux->len };

  inputs->subject_changed = FALSE;
  inputs->copies = copies_new ();
  parts.layer = picture_of (inputs, old, inputs->layer);
  if (!parts.layer)
    return FALSE;
  parts.selection = picture_of (inputs, old, selection_of (inputs));
  for (guint i = 0; i < inputs->aux->len; i++)
    g_ptr_array_add (aux, picture_of (inputs, old, inputs->aux->pdata[i]));
  parts.aux = (EwPicture **)aux->pdata;
  if (inputs->uses_selection)
    parts.format = ew_copy_get_format (inputs->copies->pdata[0]);

  ew_feed_set_subject (inputs->feed, &parts, inputs->layer);
  return TRUE;
}

gboolean
ew_inputs_check (EwInputs *inputs)
{
  gboolean whole = !inputs->gone && is_there (inputs->layer);

  for (GimpDrawable **drawable = inputs->drawables; whole && *drawable; drawable++)
    whole = is_there (*drawable);
  if (!whole && !inputs->gone)
    {
      inputs->gone = TRUE;
      inputs->listener.gone (inputs->listener.data);
    }
  if (whole && inputs->aux->len > 0 && inputs->aux->pdata[0] && !is_there (inputs->aux->pdata[0]))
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
  g_autoptr (GPtrArray) outdated = copies_new ();

  inputs->was_inactive = !active;
  if (!ew_inputs_check (inputs))
    return G_SOURCE_CONTINUE;
  for (guint i = inputs->copies->len; i-- > 0;)
    {
      EwCopy *copy = inputs->copies->pdata[i];

      if (away ? !ew_copy_fits (copy, inputs->layer) || ew_copy_is_outdated (copy, active)
               : !is_there (ew_copy_get_drawable (copy)))
        g_ptr_array_add (outdated, g_ptr_array_steal_index (inputs->copies, i));
    }

  GimpDrawable *selection = away ? selection_of (inputs) : NULL;

  if (away)
    inputs->listener.disturbed (inputs->listener.data);
  if (outdated->len > 0 || (selection && !find_copy (inputs->copies, selection)))
    {
      change_subject (inputs);
      ew_inputs_commit (inputs);
    }
  return G_SOURCE_CONTINUE;
}

static void
on_activity (EwInputs *inputs)
{
  if (!gtk_window_is_active (inputs->window))
    inputs->was_inactive = TRUE;
}

EwInputs *
ew_inputs_new (const EwTool *tool, GimpDrawable **drawables, GtkWindow *window, EwFeed *feed,
               const EwInputsListener *listener)
{
  EwInputs *inputs = g_new (EwInputs, 1);

  *inputs = (EwInputs){
    .drawables = drawables,
    .window = window,
    .feed = feed,
    .listener = *listener,
    .tool = tool,
    .layer = drawables[0],
    .aux = g_ptr_array_new (),
    .copies = copies_new (),
    .uses_selection = TRUE,
    .subject_changed = TRUE,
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
  g_ptr_array_unref (inputs->aux);
  g_free (inputs);
}

void
ew_inputs_set_layers (EwInputs *inputs, GimpDrawable *layer, GimpDrawable *const *aux,
                      const int n_aux)
{
  gboolean same = layer == inputs->layer && n_aux == (int)inputs->aux->len;

  for (int i = 0; same && i < n_aux; i++)
    same = aux[i] == inputs->aux->pdata[i];
  if (same)
    return;
  inputs->layer = layer;
  g_ptr_array_set_size (inputs->aux, 0);
  for (int i = 0; i < n_aux; i++)
    g_ptr_array_add (inputs->aux, aux[i]);
  change_subject (inputs);
}

void
ew_inputs_set_tool (EwInputs *inputs, const EwTool *tool)
{
  if (tool == inputs->tool)
    return;
  inputs->tool = tool;
  change_subject (inputs);
}

void
ew_inputs_set_uses_selection (EwInputs *inputs, const gboolean uses_selection)
{
  if (uses_selection == inputs->uses_selection)
    return;
  inputs->uses_selection = uses_selection;
  change_subject (inputs);
}

GimpDrawable *
ew_inputs_get_layer (const EwInputs *inputs)
{
  return inputs->layer;
}

GimpDrawable *
ew_inputs_get_selected_layer (const EwInputs *inputs)
{
  return inputs->uses_selection ? inputs->layer : NULL;
}

void
ew_inputs_set_layer (EwInputs *inputs, GimpDrawable *layer)
{
  if (layer == inputs->layer)
    return;
  inputs->layer = layer;
  change_subject (inputs);
}
