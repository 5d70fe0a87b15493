/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refine Edge's controls, and painting on its preview. */
#include "core/masks/matting/trimap.h"
#include "core/tools/refine/refine.h"
#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/related.h"
#include "plugin/layers/tools/refine.h"
#include "ui/dialog/dialog.h"
#include "ui/painter/history.h"
#include "ui/painter/keys.h"
#include "ui/widgets/basics.h"

typedef struct
{
  double pen[EW_REFINE_PEN_N_PARAMS];
  EwHistory *history;
  EwPointer *pointer;
  GBytes *drawn; /* the strokes while one is being drawn; else NULL */
  GtkWidget *brush;
} State;

static void
set_pen (EwDialog *dialog, const int index, const double value)
{
  ew_dialog_set_param (dialog, &ew_refine_pen_params[index], value);
}

/* A stroke is worked out when it ends, and until then is only drawn. */
static void
on_strokes (GBytes *strokes, const EwRect changed G_GNUC_UNUSED, void *dialog)
{
  State *state = ew_dialog_get_state (dialog);

  g_clear_pointer (&state->drawn, g_bytes_unref);
  if (!strokes)
    ew_dialog_set_notice (dialog, _ (ew_error_memory), FALSE);
  else if (ew_history_get_log (state->history)->drawing)
    state->drawn = g_bytes_ref (strokes);
  else
    ew_dialog_set_attachment (dialog, strokes, NULL);
  gtk_widget_queue_draw (GTK_WIDGET (ew_dialog_get_canvas (dialog)));
}

static gboolean
draw_stroke (EwCanvas *canvas, cairo_t *cr, const State *state)
{
  const EwStrokes *strokes = state->drawn ? g_bytes_get_data (state->drawn, NULL) : NULL;

  if (!strokes || strokes->settled == strokes->count)
    return GDK_EVENT_PROPAGATE;

  const unsigned flags = strokes->dabs[strokes->settled].flags;

  for (const EwDab *dab = strokes->dabs + strokes->settled; dab < strokes->dabs + strokes->count;
       dab++)
    {
      double x = dab->x, y = dab->y;

      ew_canvas_to_widget (canvas, &x, &y);
      cairo_new_sub_path (cr);
      cairo_arc (cr, x, y, dab->radius * ew_canvas_get_unit (canvas), 0, 2 * G_PI);
    }
  /* Yellow for hair, green to keep, red to drop. */
  cairo_set_source_rgba (cr, flags & (EW_DAB_OPENS | EW_DAB_EXCLUDES) ? 1 : 0,
                         flags & EW_DAB_EXCLUDES ? 0 : 0.9, 0, 0.45);
  cairo_fill (cr);
  return GDK_EVENT_PROPAGATE;
}

static void
open_brush (EwDialog *dialog)
{
  ew_dialog_go_on_with (dialog, "mask", NULL);
}

/* A second run is for corrections: the outline is not worked out, shifted or feathered again. */
static void
start_from_result (EwDialog *dialog)
{
  const EwRequest *request = ew_dialog_get_request (dialog);
  GimpDrawable *photo = ew_photo_of (request->target);

  if (request->aux || ew_selection_of (photo) || !ew_is_refined (photo))
    return;
  ew_dialog_set_value (dialog, EW_REFINE_EDGE, EW_EDGE_KEPT);
  for (int i = EW_REFINE_SHIFT; i <= EW_REFINE_FEATHER; i++)
    ew_dialog_set_value (dialog, i, 0);
}

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);

  state->history = ew_history_new (on_strokes, dialog);
  g_signal_connect_after (ew_dialog_get_canvas (dialog), "draw", G_CALLBACK (draw_stroke), state);
  state->pointer
      = ew_pointer_new (ew_dialog_get_canvas (dialog), ew_history_as_paper (state->history));
  set_pen (dialog, EW_REFINE_PEN_STROKE, EW_REFINE_HAIR);

  ew_dialog_add_layer_picker (dialog, &ew_tool_refine, _ ("Selection, mask or alpha"));
  start_from_result (dialog);
  state->brush = gtk_button_new_with_label (_ ("Paint One with Brush…"));
  ew_describe (state->brush, "open-brush", NULL, NULL);
  g_signal_connect_swapped (state->brush, "clicked", G_CALLBACK (open_brush), dialog);
  ew_form_add_widget (form, NULL, state->brush);
  ew_form_add_param (form, &ew_refine_pen_params[EW_REFINE_PEN_VIEW], FALSE);
  ew_form_omit (form, "show");
  ew_form_omit (form, "clean-colors");
  ew_form_begin_section (form, _ ("Edge"));
  ew_form_add (form, "edge");
  ew_form_add (form, "width");
  gtk_label_set_text (ew_form_add_hint (form),
                      _ ("Raise it until it spans the gap to the true edge."));
  for (int i = EW_REFINE_SHIFT; i <= EW_REFINE_FEATHER; i++)
    ew_form_add (form, ew_refine_params[i].name);
  ew_form_begin_section (form, _ ("Corrections"));
  ew_form_add_param (form, &ew_refine_pen_params[EW_REFINE_PEN_STROKE], TRUE);
  ew_form_add_param (form, &ew_refine_pen_params[EW_REFINE_PEN_SIZE], FALSE);
  ew_form_add_widget (form, NULL, ew_history_get_buttons (state->history));
  ew_history_publish (state->history, NULL, (EwRect){ 0 });
}

static void
changed (EwDialog *dialog, EwTask *task)
{
  double *values = task->values;
  State *state = ew_dialog_get_state (dialog);

  ew_params_get (G_OBJECT (ew_dialog_get_request (dialog)->config), ew_refine_pen_params,
                 EW_REFINE_PEN_N_PARAMS, state->pen);
  values[EW_REFINE_SHOW] = state->pen[EW_REFINE_PEN_VIEW];
  ew_form_set_sensitive (ew_dialog_get_form (dialog), "width",
                         values[EW_REFINE_EDGE] < EW_EDGE_SOLID);
  task->aux[task->n_aux++]
      = values[EW_REFINE_SHOW] == EW_REFINE_SHOW_BELOW ? ew_dialog_get_below (dialog) : NULL;

  const EwRefineStroke stroke = (EwRefineStroke)state->pen[EW_REFINE_PEN_STROKE];

  ew_pointer_set (state->pointer,
                  &(EwPointerSettings){ .pen = { [EW_PEN_SIZE] = state->pen[EW_REFINE_PEN_SIZE],
                                                 [EW_PEN_FLOW] = 1,
                                                 [EW_PEN_PRESSURE] = EW_PRESSURE_SIZE,
                                                 [EW_PEN_MODE] = stroke == EW_REFINE_DROP },
                                        .flags = stroke == EW_REFINE_HAIR ? EW_DAB_OPENS : 0 });
}

static void
report (const void *tool_state, void *problem)
{
  *(const char **)problem = ew_refine_problem (tool_state);
}

static void
show_report (EwDialog *dialog, const void *report, const double scale G_GNUC_UNUSED)
{
  const char *problem = *(const char *const *)report;

  ew_dialog_set_notice (dialog, problem ? _ (problem) : NULL, TRUE);
  gtk_widget_set_sensitive (((State *)ew_dialog_get_state (dialog))->brush, problem != NULL);
}

static gboolean
key (EwDialog *dialog, const GdkEventKey *event)
{
  const State *state = ew_dialog_get_state (dialog);
  const double *pen = state->pen;
  const EwKey meaning = ew_key_meaning (event);

  ew_pointer_follow_key (state->pointer, event);
  if (meaning == EW_KEY_SMALLER || meaning == EW_KEY_LARGER)
    set_pen (dialog, EW_REFINE_PEN_SIZE, ew_key_resize (meaning, pen[EW_REFINE_PEN_SIZE]));
  else if (meaning == EW_KEY_SWAP)
    set_pen (dialog, EW_REFINE_PEN_STROKE,
             pen[EW_REFINE_PEN_STROKE] == EW_REFINE_KEEP ? EW_REFINE_DROP : EW_REFINE_KEEP);
  else if (meaning == EW_KEY_OVERLAY)
    set_pen (dialog, EW_REFINE_PEN_VIEW,
             pen[EW_REFINE_PEN_VIEW] == EW_REFINE_SHOW_OVERLAY ? EW_REFINE_SHOW_CUTOUT
                                                               : EW_REFINE_SHOW_OVERLAY);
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
  g_bytes_unref (state->drawn);
}

const EwPanel ew_panel_refine = {
  .tool = "refine",
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .changed = changed,
  .report_size = sizeof (const char *),
  .report = report,
  .show_report = show_report,
  .key = key,
  .may_close = may_close,
};
