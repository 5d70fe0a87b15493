/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Local Adjustments' two columns: which masks they edit, and what the preview shows of them. */
#include "plugin/bridge/stored.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/related.h"
#include "ui/painter/keys.h"
#include "ui/panels/local/handles.h"
#include "ui/panels/local/mask-list.h"
#include "ui/panels/local/painting.h"
#include "ui/panels/local/part-list.h"
#include "ui/panels/local/settings.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/question.h"

typedef struct
{
  EwEditor editor;
  EwMaskList masks;
  EwPartList parts;
  EwSettings settings;
  EwPartPainter painter;
  EwHandles handles;
  GtkWidget *undo, *redo, *replace;
  const GimpDrawableFilter *loaded; /* the effect whose masks were taken over, or NULL */
  gboolean may_replace;             /* those, though they could not be read */
  gboolean adjusts;                 /* the output does, as the preview was last told */
  EwError refusal;                  /* of the user's last wish */
} State;

static const EwOutput *
output_of (const EwDialog *dialog)
{
  return ew_request_output (ew_dialog_get_request (dialog));
}

static EwError
unreadable (const EwDialog *dialog)
{
  const EwLayerEffect *edited = ew_request_edited (ew_dialog_get_request (dialog));

  return edited && !((State *)ew_dialog_get_state (dialog))->may_replace ? edited->unreadable
                                                                         : NULL;
}

/* The effect stays under any other output. */
static gboolean
would_adjust_twice (const EwDialog *dialog)
{
  const EwEffects *effects = ew_dialog_get_request (dialog)->effects;
  const EwLayerEffect *loaded
      = effects ? ew_effects_find (effects, ((State *)ew_dialog_get_state (dialog))->loaded) : NULL;

  return loaded && loaded->visible && output_of (dialog)->kind == EW_OUTPUT_PIXELS;
}

static void
show_notice (EwDialog *dialog)
{
  const State *state = ew_dialog_get_state (dialog);
  const EwLocalMask *mask = ew_editor_mask (&state->editor);
  const gboolean is_empty = !mask && !ew_dialog_get_request (dialog)->edited;
  g_autofree char *text = NULL;

  if (state->refusal)
    text = g_strdup (_ (state->refusal));
  else if (unreadable (dialog))
    text = g_strjoin (" ", _ ("This effect does nothing."), _ (unreadable (dialog)), NULL);
  else if (would_adjust_twice (dialog))
    text = g_strdup (_ ("The layer’s effect has these masks already, so they would act twice. Keep "
                        "them as that effect, and merge it in GIMP."));
  else if (is_empty)
    text = g_strdup (_ ("Choose what to adjust under New Mask."));
  else if (mask && !state->adjusts)
    /* Translators: %s is the name of a mask. */
    text = g_strdup_printf (
        _ ("This output is the mask “%s” alone. Only an editable layer effect keeps the "
           "masks and their adjustments."),
        mask->name);
  else if (state->editor.now.masks->is_astray)
    text = g_strdup (_ ("The layer has changed too much for the masks to follow it. Check each "
                        "one, and move it or use Find Again."));
  ew_dialog_set_notice (dialog, text,
                        is_empty || unreadable (dialog) || would_adjust_twice (dialog));
}

static void
refresh (EwDialog *dialog)
{
  State *state = ew_dialog_get_state (dialog);
  const EwPart *part = ew_editor_part (&state->editor);
  EwCanvas *canvas = ew_dialog_get_canvas (dialog);

  ew_dialog_set_value (dialog, EW_LOCAL_MASK, state->editor.now.mask + 1);
  ew_mask_list_refresh (&state->masks);
  ew_part_list_refresh (&state->parts);
  ew_settings_refresh (&state->settings, state->adjusts);
  ew_part_painter_refresh (&state->painter);
  gtk_widget_set_sensitive (state->undo, ew_editor_can_step (&state->editor, -1));
  gtk_widget_set_sensitive (state->redo, ew_editor_can_step (&state->editor, 1));
  gtk_widget_set_visible (state->replace, unreadable (dialog) != NULL);
  ew_canvas_set_painting (
      canvas, part && (ew_kind_is_painted (part->kind) || ew_kind_has_handles (part->kind)));
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
  show_notice (dialog);
}

/* An output that is a mask adjusts nothing, and nor should its preview. */
static void
publish (EwDialog *dialog, const EwRect *rect)
{
  const State *state = ew_dialog_get_state (dialog);
  EwMasks *masks = ew_masks_copy (state->editor.now.masks, 0);

  for (int i = 0; masks && !state->adjusts && i < masks->count; i++)
    masks->masks[i].hidden = true;

  g_autoptr (GBytes) bytes = ew_stored_wrap (EW_STORED_MASKS, masks);

  ew_dialog_set_attachment (dialog, bytes, rect);
}

static void
on_edited (void *dialog, const EwRect *rect)
{
  State *state = ew_dialog_get_state (dialog);

  state->refusal = NULL;
  publish (dialog, rect);
  if (!state->painter.log.drawing || !rect)
    refresh (dialog);
}

static void
on_chosen (void *dialog)
{
  State *state = ew_dialog_get_state (dialog);

  state->refusal = NULL;
  ew_part_painter_suit (&state->painter);
  refresh (dialog);
}

static void
on_added (void *dialog)
{
  State *state = ew_dialog_get_state (dialog);

  ew_part_painter_suit (&state->painter);
  if (ew_dialog_get_value (dialog, EW_LOCAL_SHOW) == EW_LOCAL_SHOW_RESULT
      && !ew_local_mask_adjusts (ew_editor_mask (&state->editor)))
    ew_dialog_set_value (dialog, EW_LOCAL_SHOW, EW_LOCAL_SHOW_OVERLAY);
}

static void
on_failed (void *dialog, const EwError why)
{
  ((State *)ew_dialog_get_state (dialog))->refusal = why;
  show_notice (dialog);
}

static void
undo (EwEditor *editor)
{
  ew_editor_step (editor, -1);
}

static void
redo (EwEditor *editor)
{
  ew_editor_step (editor, 1);
}

static void
allow_replacing (EwDialog *dialog)
{
  ((State *)ew_dialog_get_state (dialog))->may_replace = TRUE;
  refresh (dialog);
}

static void
add_buttons (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);
  GtkWidget *row = ew_button_row_new ();

  state->undo = ew_button_row_add (row, gtk_button_new_with_label (_ ("Undo")), "undo",
                                   _ ("Take back the last change (Ctrl+Z)"));
  state->redo = ew_button_row_add (row, gtk_button_new_with_label (_ ("Redo")), "redo",
                                   _ ("Bring back the change that was undone (Ctrl+Y)"));
  state->replace = gtk_button_new_with_label (_ ("Replace the Unreadable Masks"));
  ew_describe (state->replace, "replace-masks", NULL,
               _ ("They may be from a newer Edgewise, and are lost on OK"));
  g_signal_connect_swapped (state->undo, "clicked", G_CALLBACK (undo), &state->editor);
  g_signal_connect_swapped (state->redo, "clicked", G_CALLBACK (redo), &state->editor);
  g_signal_connect_swapped (state->replace, "clicked", G_CALLBACK (allow_replacing), dialog);
  ew_form_add_widget (form, NULL, state->replace);
  ew_form_add_widget (form, NULL, row);
}

/* Another output keeps the masks, and so does an effect's deletion. A new effect starts empty,
 * since it would lie on top of the old. */
static void
follow_effect (EwDialog *dialog)
{
  State *state = ew_dialog_get_state (dialog);
  const EwRequest *request = ew_dialog_get_request (dialog);
  const EwLayerEffect *edited = ew_request_edited (request);

  if (edited ? edited->filter == state->loaded
             : !state->loaded || output_of (dialog)->kind != EW_OUTPUT_EFFECT
                   || !ew_effects_find (request->effects, state->loaded))
    return;
  state->loaded = edited ? edited->filter : NULL;
  state->may_replace = FALSE;
  ew_editor_load (&state->editor,
                  edited && edited->attachment ? g_bytes_get_data (edited->attachment, NULL) : NULL,
                  edited && edited->values[EW_LOCAL_MASK] > 0
                      ? (int)edited->values[EW_LOCAL_MASK] - 1
                      : EW_MOST_MASKS);
  ew_part_painter_suit (&state->painter);
}

/* The dialog opens with Brush's strokes if it was handed those, and else with the selection if that
 * is all there is to go by. */
static void
start (EwDialog *dialog)
{
  State *state = ew_dialog_get_state (dialog);
  const EwRequest *request = ew_dialog_get_request (dialog);
  g_autoptr (GBytes) handed = request->attachment ? g_bytes_ref (request->attachment) : NULL;
  const EwMasks *masks = handed ? g_bytes_get_data (handed, NULL) : NULL;
  EwRect selected;

  state->adjusts = output_of (dialog)->kind != EW_OUTPUT_MASK;
  publish (dialog, NULL);
  follow_effect (dialog);
  for (int i = 0; masks && i < masks->count; i++)
    ew_editor_insert_mask (&state->editor, &masks->masks[i], state->editor.now.masks->count);
  if (masks || request->edited || !ew_selection_of (request->target)
      || !ew_selected_rect (request->target, &selected))
    return;
  ew_editor_add_mask (&state->editor, EW_PART_SELECTION);
  ew_editor_forget_steps (&state->editor);
}

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);
  const EwRequest *request = ew_dialog_get_request (dialog);
  EwForm *left = ew_dialog_add_left_form (dialog);

  ew_editor_init (&state->editor, request->target,
                  &(EwEditorListener){ on_edited, on_chosen, on_added, on_failed, dialog });
  ew_mask_list_build (&state->masks, dialog, &state->editor, left);
  ew_part_list_build (&state->parts, &state->editor, left);
  add_buttons (dialog, form);
  ew_form_add_bare_buttons (form, &ew_local_params[EW_LOCAL_SHOW]);
  ew_form_omit (form, ew_local_params[EW_LOCAL_MASK].name);
  ew_settings_build (&state->settings, dialog, &state->editor, left);
  ew_part_painter_init (&state->painter, dialog, &state->editor);
  ew_handles_init (&state->handles, ew_dialog_get_canvas (dialog), &state->editor);
  ew_dialog_set_value (dialog, EW_LOCAL_SHOW, EW_LOCAL_SHOW_RESULT);
  start (dialog);
}

static void
changed (EwDialog *dialog, EwTask *task)
{
  State *state = ew_dialog_get_state (dialog);
  const gboolean adjusted = state->adjusts;

  state->adjusts = output_of (dialog)->kind != EW_OUTPUT_MASK;
  if (state->adjusts != adjusted)
    {
      publish (dialog, NULL);
      ew_dialog_set_value (dialog, EW_LOCAL_SHOW,
                           state->adjusts ? EW_LOCAL_SHOW_RESULT : EW_LOCAL_SHOW_OVERLAY);
    }
  follow_effect (dialog);
  refresh (dialog);

  const EwLocalShow show = (EwLocalShow)ew_dialog_get_value (dialog, EW_LOCAL_SHOW);
  const int hovered = state->masks.hovered;

  task->values[EW_LOCAL_SHOW] = show != EW_LOCAL_SHOW_RESULT ? show
                                : hovered >= 0               ? EW_LOCAL_SHOW_OVERLAY
                                : state->adjusts             ? EW_LOCAL_SHOW_RESULT
                                                             : EW_LOCAL_SHOW_MASK;
  /* To choose another mask is then no reason to render the result again. */
  task->values[EW_LOCAL_MASK] = task->values[EW_LOCAL_SHOW] == EW_LOCAL_SHOW_RESULT
                                    ? 0
                                    : 1 + (hovered >= 0 ? hovered : state->editor.now.mask);
}

static gboolean
key (EwDialog *dialog, const GdkEventKey *event)
{
  State *state = ew_dialog_get_state (dialog);
  const EwKey meaning = ew_key_meaning (event);

  ew_pointer_follow_key (state->painter.pointer, event);
  if (meaning == EW_KEY_OVERLAY)
    ew_dialog_set_value (dialog, EW_LOCAL_SHOW,
                         ew_dialog_get_value (dialog, EW_LOCAL_SHOW) == EW_LOCAL_SHOW_RESULT
                             ? EW_LOCAL_SHOW_OVERLAY
                             : EW_LOCAL_SHOW_RESULT);
  else if (meaning != EW_KEY_UNDO && meaning != EW_KEY_REDO)
    return ew_key_adjust_pen (meaning, G_OBJECT (ew_dialog_get_request (dialog)->config))
           || ew_handles_key (&state->handles, event);
  else if (!state->painter.log.drawing && !state->handles.is_pressed)
    ew_editor_step (&state->editor, meaning == EW_KEY_REDO ? 1 : -1);
  return TRUE;
}

static gboolean
may_close (EwDialog *dialog, const gboolean accepted)
{
  return accepted || !ew_editor_can_step (&((State *)ew_dialog_get_state (dialog))->editor, -1)
         || ew_may_discard (ew_dialog_get_window (dialog), _ ("Discard the changes?"),
                            _ ("_Keep Editing"));
}

static void
clear_state (void *data)
{
  State *state = data;

  ew_settings_clear (&state->settings);
  ew_part_painter_clear (&state->painter);
  ew_editor_clear (&state->editor);
}

const EwPanel ew_panel_local = {
  .tool = "local",
  .view = "show",
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .changed = changed,
  .key = key,
  .may_close = may_close,
};
