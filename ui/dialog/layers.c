/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The layers that the preview is made from, kept in step with what the user does in GIMP. */
#include "ui/dialog/private.h"

#include "plugin/gegl/translate.h"
#include "ui/layers/copy.h"
#include "ui/layers/picker.h"
#include "ui/layers/thumbnail.h"

/* libgimp has no signals for changes, so they are looked for this often, in milliseconds. */
#define WATCH_INTERVAL 500

#define BACKDROP_SIZE 1024

static void
change_subject (EwDialog *dialog)
{
  dialog->subject_changed = TRUE;
  ew_dialog_queue_update (dialog);
}

static gboolean
is_there (GimpDrawable *drawable)
{
  return drawable && gimp_item_is_valid (GIMP_ITEM (drawable));
}

/* The selection, if the preview is to heed it; else NULL. */
static GimpDrawable *
selection_of (const EwDialog *dialog)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (dialog->layer));

  if (!dialog->uses_selection || gimp_selection_is_empty (image))
    return NULL;

  GimpDrawable *selection = GIMP_DRAWABLE (gimp_image_get_selection (image));

  return selection == dialog->layer ? NULL : selection;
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
picture_of (EwDialog *dialog, GPtrArray *old, GimpDrawable *drawable)
{
  EwCopy *copy = find_copy (dialog->copies, drawable);
  guint index;

  if (copy || !is_there (drawable))
    return copy ? ew_copy_get_picture (copy) : NULL;
  copy = find_copy (old, drawable);
  if (copy && ew_copy_fits (copy, dialog->layer) && g_ptr_array_find (old, copy, &index))
    g_ptr_array_steal_index (old, index);
  else
    copy = ew_copy_new (drawable, dialog->layer);
  g_ptr_array_add (dialog->copies, copy);
  return ew_copy_get_picture (copy);
}

static GPtrArray *
copies_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify)ew_copy_free);
}

void
ew_layers_commit (EwDialog *dialog)
{
  if (!dialog->subject_changed || !ew_layers_check (dialog))
    return;

  /* These go only once the preview has stopped reading them. */
  g_autoptr (GPtrArray) old = dialog->copies;
  g_autoptr (GPtrArray) aux = g_ptr_array_new ();
  EwSubjectParts parts = { .tool = dialog->tool, .n_aux = (int)dialog->aux->len };

  dialog->subject_changed = FALSE;
  dialog->copies = copies_new ();
  parts.layer = picture_of (dialog, old, dialog->layer);
  if (!parts.layer)
    return;
  parts.selection = picture_of (dialog, old, selection_of (dialog));
  for (guint i = 0; i < dialog->aux->len; i++)
    g_ptr_array_add (aux, picture_of (dialog, old, dialog->aux->pdata[i]));
  parts.aux = (EwPicture **)aux->pdata;
  if (dialog->uses_selection)
    parts.format = ew_copy_get_format (dialog->copies->pdata[0]);

  const EwRect extent = ew_picture_level (parts.layer, 0)->extent;

  ew_preview_set_subject (dialog->preview, &parts);
  ew_canvas_set_layer_size (dialog->canvas, extent.width, extent.height);
  ew_canvas_set_backdrop (dialog->canvas,
                          ew_thumbnail_new (dialog->layer, BACKDROP_SIZE, dialog->display));
  ew_footer_check_output (dialog);
}

gboolean
ew_layers_check (EwDialog *dialog)
{
  gboolean whole = !dialog->gone && is_there (dialog->layer);

  for (GimpDrawable **drawable = dialog->args->drawables; whole && *drawable; drawable++)
    whole = is_there (*drawable);
  if (!whole && !dialog->gone)
    {
      dialog->gone = TRUE;
      gtk_dialog_response (GTK_DIALOG (dialog->window), GTK_RESPONSE_CANCEL);
    }
  if (whole && dialog->picker && dialog->aux->len > 0 && !is_there (dialog->aux->pdata[0]))
    ew_layer_picker_refresh (dialog->picker);
  return whole;
}

/* Painting and selecting happen while another window is active, so the slower checks run only then
 * and once on coming back, and never disturb a slider. */
static gboolean
watch (void *data)
{
  EwDialog *dialog = data;
  const gboolean active = gtk_window_is_active (dialog->window);
  const gboolean away = !active || dialog->was_inactive;
  g_autoptr (GPtrArray) outdated = copies_new ();

  dialog->was_inactive = !active;
  if (!ew_layers_check (dialog))
    return G_SOURCE_CONTINUE;
  for (guint i = dialog->copies->len; i-- > 0;)
    {
      EwCopy *copy = dialog->copies->pdata[i];

      if (away ? !ew_copy_fits (copy, dialog->layer) || ew_copy_is_outdated (copy, active)
               : !is_there (ew_copy_get_drawable (copy)))
        g_ptr_array_add (outdated, g_ptr_array_steal_index (dialog->copies, i));
    }

  GimpDrawable *selection = away ? selection_of (dialog) : NULL;

  if (away && dialog->picker)
    ew_layer_picker_refresh (dialog->picker);
  if (away)
    ew_footer_check_output (dialog);
  if (outdated->len > 0 || (selection && !find_copy (dialog->copies, selection)))
    {
      change_subject (dialog);
      ew_layers_commit (dialog);
    }
  return G_SOURCE_CONTINUE;
}

static void
on_activity (EwDialog *dialog)
{
  if (!gtk_window_is_active (dialog->window))
    dialog->was_inactive = TRUE;
}

void
ew_layers_init (EwDialog *dialog)
{
  dialog->tool = dialog->args->tool;
  dialog->layer = dialog->args->drawables[0];
  dialog->aux = g_ptr_array_new ();
  dialog->copies = copies_new ();
  dialog->uses_selection = dialog->subject_changed = TRUE;
  dialog->watcher = g_timeout_add (WATCH_INTERVAL, watch, dialog);
  g_signal_connect_swapped (dialog->window, "notify::is-active", G_CALLBACK (on_activity), dialog);
  ew_canvas_set_layer_size (dialog->canvas, gimp_drawable_get_width (dialog->layer),
                            gimp_drawable_get_height (dialog->layer));
}

void
ew_layers_clear (EwDialog *dialog)
{
  dialog->gone = TRUE;
  g_clear_handle_id (&dialog->watcher, g_source_remove);
  g_clear_pointer (&dialog->copies, g_ptr_array_unref);
  g_clear_pointer (&dialog->aux, g_ptr_array_unref);
}

static void
set_layers (EwDialog *dialog, GimpDrawable *layer, GimpDrawable *const *aux, const int n_aux)
{
  gboolean same = layer == dialog->layer && n_aux == (int)dialog->aux->len;

  for (int i = 0; same && i < n_aux; i++)
    same = aux[i] == dialog->aux->pdata[i];
  if (same)
    return;
  dialog->layer = layer;
  g_ptr_array_set_size (dialog->aux, 0);
  for (int i = 0; i < n_aux; i++)
    g_ptr_array_add (dialog->aux, aux[i]);
  change_subject (dialog);
}

void
ew_dialog_set_layers (EwDialog *dialog, GimpDrawable *layer, GimpDrawable *const *aux,
                      const int n_aux)
{
  dialog->panel_set_layers = TRUE;
  set_layers (dialog, layer, aux, n_aux);
}

void
ew_dialog_set_tool (EwDialog *dialog, const EwTool *tool)
{
  if (tool == dialog->tool)
    return;
  dialog->tool = tool;
  change_subject (dialog);
}

void
ew_dialog_set_uses_selection (EwDialog *dialog, const gboolean uses_selection)
{
  if (uses_selection == dialog->uses_selection)
    return;
  dialog->uses_selection = uses_selection;
  change_subject (dialog);
}

static void
on_picked (EwDialog *dialog)
{
  GimpDrawable *aux = ew_layer_picker_get (dialog->picker);

  set_layers (dialog, dialog->layer, &aux, aux ? 1 : 0);
}

GtkWidget *
ew_dialog_add_layer_picker (EwDialog *dialog, const EwTool *tool, const char *none)
{
  GtkWidget *picker = ew_layer_picker_new (dialog->layer, none, dialog->args->aux);
  GtkWidget *row = ew_controls_label (dialog, _ (tool->aux.label), picker, !none);

  dialog->picker = GTK_COMBO_BOX (picker);
  ew_describe (picker, tool->aux.name, _ (tool->aux.label), _ (tool->aux.blurb));
  gtk_box_pack_start (dialog->box, row, FALSE, FALSE, 0);
  g_hash_table_replace (dialog->rows, g_strdup (tool->aux.name), row);
  g_signal_connect_swapped (picker, "changed", G_CALLBACK (on_picked), dialog);
  on_picked (dialog);
  return picker;
}

GimpDrawable *
ew_dialog_get_aux (const EwDialog *dialog)
{
  return dialog->picker && dialog->aux->len > 0 ? dialog->aux->pdata[0] : NULL;
}
