/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin's controls, and healing and painting on its preview. */
#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "ui/painter/history.h"
#include "ui/painter/keys.h"
#include "ui/panels/skin/rings.h"
#include "ui/widgets/basics.h"

/* Where the two sizes start, as shares of a face's width. */
#define SPOT_PER_FACE (1.0 / 36)
#define BRUSH_PER_FACE (1.0 / 6)

typedef struct
{
  double pen[EW_SKIN_PEN_N_PARAMS];
  EwHistory *history;
  EwPointer *pointer;
  gboolean on_spot; /* the pointer is */
  gboolean has_report;
  const GimpDrawableFilter *loaded; /* the last effect whose strokes were taken over */
  GtkLabel *size_hint, *spots_hint, *pen_hint, *stored_hint;
  GtkWidget *clear_marks;
  EwSkinReport report;
} State;

static gboolean
is_of_a_mark (const int index)
{
  return index >= EW_SKIN_MARK && index < EW_SKIN_SPOTS && index != EW_SKIN_DITHER;
}

static void
clear_marks (EwDialog *dialog)
{
  for (int i = 0; i < EW_SKIN_N_PARAMS; i++)
    if (is_of_a_mark (i))
      ew_dialog_set_value (dialog, i, ew_skin_params[i].initial);
}

static void
set_pen (EwDialog *dialog, const int index, const double value)
{
  ew_dialog_set_param (dialog, &ew_skin_pen_params[index], value);
}

static int
size_in_use (const State *state)
{
  return state->pen[EW_SKIN_PEN_STROKE] == EW_SKIN_HEAL ? EW_SKIN_PEN_SPOT_SIZE
                                                        : EW_SKIN_PEN_BRUSH_SIZE;
}

static void
update_pointer (const State *state)
{
  const EwSkinStroke stroke = (EwSkinStroke)state->pen[EW_SKIN_PEN_STROKE];
  const gboolean heals = stroke == EW_SKIN_HEAL;

  ew_pointer_set (state->pointer,
                  &(EwPointerSettings){
                      .pen = { [EW_PEN_SIZE] = state->pen[size_in_use (state)],
                               [EW_PEN_FEATHER] = heals ? 0 : 0.5,
                               [EW_PEN_FLOW] = 1,
                               [EW_PEN_PRESSURE] = heals ? 0 : EW_PRESSURE_SIZE,
                               [EW_PEN_MODE] = heals ? state->on_spot : stroke == EW_SKIN_REMOVE },
                      .flags = heals ? EW_DAB_HEALS : 0 });
}

/* Runs before the pointer's own handler: a click within a ring spares that spot. */
static void
on_paint (EwDialog *dialog, const GdkEvent *event G_GNUC_UNUSED, const double x, const double y)
{
  State *state = ew_dialog_get_state (dialog);

  if (ew_history_get_log (state->history)->drawing)
    return;
  state->on_spot = ew_rings_contain (dialog, &state->report, x, y);
  update_pointer (state);
}

/* A healed spot also changes the blotches around it. */
static void
on_strokes (GBytes *strokes, const EwRect changed, void *dialog)
{
  const State *state = ew_dialog_get_state (dialog);
  const gboolean is_paint = ew_history_get_log (state->history)->drawing
                            && state->pen[EW_SKIN_PEN_STROKE] != EW_SKIN_HEAL;

  if (!strokes)
    ew_dialog_set_notice (dialog, _ (ew_error_memory), FALSE);
  else
    ew_dialog_set_attachment (
        dialog, ((const EwStrokes *)g_bytes_get_data (strokes, NULL))->count ? strokes : NULL,
        is_paint ? &changed : NULL);
}

static gboolean
draw_rings (EwDialog *dialog, cairo_t *cr)
{
  const State *state = ew_dialog_get_state (dialog);

  if (state->pen[EW_SKIN_PEN_RINGS] != 0)
    ew_rings_draw (cr, dialog, &state->report);
  return GDK_EVENT_PROPAGATE;
}

static GtkLabel *
add_hint (EwForm *form, const char *id)
{
  GtkLabel *hint = ew_form_add_hint (form);

  ew_describe (GTK_WIDGET (hint), id, NULL, NULL);
  return hint;
}

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);
  EwCanvas *canvas = ew_dialog_get_canvas (dialog);

  state->history = ew_history_new (on_strokes, dialog);
  g_signal_connect_swapped (canvas, "paint", G_CALLBACK (on_paint), dialog);
  g_signal_connect_data (canvas, "draw", G_CALLBACK (draw_rings), dialog, NULL,
                         G_CONNECT_AFTER | G_CONNECT_SWAPPED);
  state->pointer = ew_pointer_new (canvas, ew_history_as_paper (state->history));
  /* Strokes are for one photo. */
  ew_canvas_set_painting (canvas, !ew_dialog_get_request (dialog)->drawables[1]);
  set_pen (dialog, EW_SKIN_PEN_STROKE, EW_SKIN_HEAL);
  set_pen (dialog, EW_SKIN_PEN_RINGS, TRUE);

  ew_form_add (form, "amount");
  ew_form_add (form, "pores");
  ew_form_add (form, "size");
  state->size_hint = add_hint (form, "size-hint");
  ew_form_add (form, "spots");
  state->spots_hint = add_hint (form, "spots-hint");
  ew_form_add_buttons (form, "show");
  ew_form_begin_section (form, _ ("Corrections"));
  for (int i = 0; i < EW_SKIN_PEN_N_PARAMS; i++)
    ew_form_add_param (form, &ew_skin_pen_params[i], i == EW_SKIN_PEN_STROKE);
  state->pen_hint = add_hint (form, "brush-hint");
  ew_form_add_widget (form, NULL, ew_history_get_buttons (state->history));
  state->stored_hint = add_hint (form, "stored-hint");
  state->clear_marks = gtk_button_new_with_mnemonic (_ ("C_lear Marks"));
  ew_describe (state->clear_marks, "clear-marks", NULL, NULL);
  g_signal_connect_swapped (state->clear_marks, "clicked", G_CALLBACK (clear_marks), dialog);
  ew_form_add_widget (form, NULL, state->clear_marks);
  gtk_widget_set_no_show_all (state->clear_marks, TRUE);
  for (int i = EW_SKIN_ANYWHERE; i < EW_SKIN_N_PARAMS; i++)
    if (ew_skin_params[i].per_photo)
      ew_form_omit (form, ew_skin_params[i].name);
  ew_history_publish (state->history, NULL, (EwRect){ 0 });
}

/* As with its values, an effect's strokes take the place of those in the dialog. */
static void
take_over_strokes (State *state, const EwLayerEffect *edited)
{
  const EwStrokes *strokes
      = edited->attachment ? g_bytes_get_data (edited->attachment, NULL) : NULL;
  g_autofree char *hint = edited->unreadable ? g_strjoin (" ", _ (edited->unreadable),
                                                          _ ("New strokes replace them."), NULL)
                                             : NULL;

  ew_history_publish (state->history,
                      ew_stroke_log_start_from (ew_history_get_log (state->history), strokes),
                      (EwRect){ 0 });
  gtk_label_set_text (state->stored_hint, hint ? hint : "");
}

/* Paint shows on the overlay, and healing in the result. */
static void
follow_pen (EwDialog *dialog, State *state)
{
  const gboolean healed = state->pen[EW_SKIN_PEN_STROKE] == EW_SKIN_HEAL;
  EwForm *form = ew_dialog_get_form (dialog);

  ew_params_get (G_OBJECT (ew_dialog_get_request (dialog)->config), ew_skin_pen_params,
                 EW_SKIN_PEN_N_PARAMS, state->pen);

  const gboolean heals = state->pen[EW_SKIN_PEN_STROKE] == EW_SKIN_HEAL;

  if (heals != healed
      && (heals || ew_dialog_get_value (dialog, EW_SKIN_SHOW) == EW_SKIN_SHOW_RESULT))
    ew_dialog_set_value (dialog, EW_SKIN_SHOW, heals ? EW_SKIN_SHOW_RESULT : EW_SKIN_SHOW_OVERLAY);
  ew_form_set_sensitive (form, "spot-size", heals);
  ew_form_set_sensitive (form, "brush-size", !heals);
  gtk_label_set_text (
      state->pen_hint,
      ew_dialog_get_request (dialog)->drawables[1] ? _ ("To heal or paint, select one layer only.")
      : heals
          ? _ ("Click a spot to heal it, and a ring to spare it. Hold Space to move the picture.")
          : _ ("Paint where the mask is wrong. Hold Space to move the picture."));
  update_pointer (state);
}

static void
changed (EwDialog *dialog, EwTask *task)
{
  State *state = ew_dialog_get_state (dialog);
  const EwLayerEffect *edited = ew_request_edited (ew_dialog_get_request (dialog));
  gboolean marked = FALSE;

  /* It has no control, and the selection decides. */
  ew_dialog_set_value (dialog, EW_SKIN_ANYWHERE, 0);
  if (edited && edited->filter != state->loaded)
    take_over_strokes (state, edited);
  state->loaded = edited ? edited->filter : NULL;
  follow_pen (dialog, state);
  for (int i = 0; i < EW_SKIN_N_PARAMS; i++)
    marked |= is_of_a_mark (i) && task->values[i] != -1;
  gtk_widget_set_visible (state->clear_marks, marked);
  gtk_widget_queue_draw (GTK_WIDGET (ew_dialog_get_canvas (dialog)));
}

static void
report (const void *tool_state, void *copy)
{
  ew_skin_report (tool_state, copy);
}

static char *
describe_sizes (const EwSkinReport *report)
{
  g_autofree char *faces = g_strdup_printf (_ ("Faces found: %d."), report->n_faces);
  g_autofree char *sizes
      = lroundf (report->smallest) == lroundf (report->largest)
            ? g_strdup_printf (_ ("0 is automatic. In use: %.0f px."), report->largest)
            : g_strdup_printf (_ ("0 is automatic. In use: %.0f to %.0f px."), report->smallest,
                               report->largest);

  return g_strjoin (" ", sizes, faces, NULL);
}

static char *
describe_spots (const EwSkinReport *report, const gboolean searches)
{
  g_autofree char *healed = g_strdup_printf (_ ("Spots healed: %d."), report->n_healed);

  if (searches && (report->n_searched < report->n_faces || report->n_faces == 0))
    return g_strjoin (" ", healed, _ ("Only large faces that show both eyes are searched."), NULL);
  return g_steal_pointer (&healed);
}

static void
show_report (EwDialog *dialog, const void *copy, const double scale G_GNUC_UNUSED)
{
  State *state = ew_dialog_get_state (dialog);

  state->report = *(const EwSkinReport *)copy;
  if (!state->has_report)
    {
      set_pen (dialog, EW_SKIN_PEN_SPOT_SIZE, round (SPOT_PER_FACE * state->report.face));
      set_pen (dialog, EW_SKIN_PEN_BRUSH_SIZE, round (BRUSH_PER_FACE * state->report.face));
    }
  state->has_report = TRUE;

  g_autofree char *sizes = describe_sizes (&state->report);
  g_autofree char *spots
      = describe_spots (&state->report, ew_dialog_get_value (dialog, EW_SKIN_SPOTS) > 0);

  gtk_label_set_text (state->size_hint, sizes);
  gtk_label_set_text (state->spots_hint, spots);
  gtk_widget_queue_draw (GTK_WIDGET (ew_dialog_get_canvas (dialog)));
}

static gboolean
key (EwDialog *dialog, const GdkEventKey *event)
{
  const State *state = ew_dialog_get_state (dialog);
  const double *pen = state->pen;
  const EwKey meaning = ew_key_meaning (event);

  ew_pointer_follow_key (state->pointer, event);
  if (meaning == EW_KEY_SMALLER || meaning == EW_KEY_LARGER)
    set_pen (dialog, size_in_use (state), ew_key_resize (meaning, pen[size_in_use (state)]));
  else if (meaning == EW_KEY_SWAP)
    set_pen (dialog, EW_SKIN_PEN_STROKE,
             pen[EW_SKIN_PEN_STROKE] == EW_SKIN_ADD ? EW_SKIN_REMOVE : EW_SKIN_ADD);
  else if (meaning == EW_KEY_OVERLAY)
    ew_dialog_set_value (dialog, EW_SKIN_SHOW,
                         ew_dialog_get_value (dialog, EW_SKIN_SHOW) == EW_SKIN_SHOW_RESULT
                             ? EW_SKIN_SHOW_OVERLAY
                             : EW_SKIN_SHOW_RESULT);
  else if (meaning == EW_KEY_UNDO || meaning == EW_KEY_REDO)
    ew_history_step (state->history, meaning == EW_KEY_REDO ? 1 : -1);
  else
    return FALSE;
  return TRUE;
}

static gboolean
may_close (EwDialog *dialog, const gboolean accepted)
{
  return accepted
         || ew_history_may_discard (((State *)ew_dialog_get_state (dialog))->history,
                                    ew_dialog_get_window (dialog));
}

static void
clear_state (void *data)
{
  State *state = data;

  ew_history_free (state->history);
  g_free (state->pointer);
}

const EwPanel ew_panel_skin = {
  .tool = "skin",
  .view = "show",
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwSkinReport),
  .report = report,
  .show_report = show_report,
  .key = key,
  .may_close = may_close,
};
