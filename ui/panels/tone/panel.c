/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The panel of Tone. */
#include "core/tools/tone/tone.h"

#include "plugin/bridge/translate.h"

#include "core/tools/tone/adjust.h"
#include "core/tools/tone/tone-map.h"
#include "plugin/layers/related.h"
#include "ui/dialog/dialog.h"
#include "ui/panels/tone/zone-curve.h"

typedef struct
{
  EwZoneCurve *curve;
  GtkWidget *auto_button, *strength;
  gboolean measured;
  EwToneReport report;
} Panel;

static void
set_values (EwDialog *dialog, const double *values)
{
  for (int i = 0; i < EW_TONE_N_PARAMS; i++)
    if (values[i] != ew_dialog_get_value (dialog, i))
      ew_dialog_set_value (dialog, i, values[i]);
}

static void
on_auto (EwDialog *dialog)
{
  const Panel *panel = ew_dialog_get_state (dialog);
  double values[EW_TONE_N_PARAMS];

  for (int i = 0; i < EW_TONE_N_PARAMS; i++)
    values[i] = ew_dialog_get_value (dialog, i);
  ew_tone_adjust_auto (values, &panel->report.fitted);
  set_values (dialog, values);
}

static void
build (EwDialog *dialog, EwForm *form)
{
  Panel *panel = ew_dialog_get_state (dialog);

  panel->curve = EW_ZONE_CURVE (ew_zone_curve_new ());
  g_signal_connect_swapped (panel->curve, "zones-changed", G_CALLBACK (set_values), dialog);
  ew_form_add_widget (form, NULL, GTK_WIDGET (panel->curve));

  panel->auto_button = gtk_button_new_with_label (_ ("Auto"));
  gtk_widget_set_tooltip_text (panel->auto_button,
                               _ ("Set the sliders to a good start for this photo"));
  atk_object_set_accessible_id (gtk_widget_get_accessible (panel->auto_button), "auto");
  gtk_widget_set_sensitive (panel->auto_button, FALSE);
  g_signal_connect_swapped (panel->auto_button, "clicked", G_CALLBACK (on_auto), dialog);
  ew_form_add_widget (form, NULL, panel->auto_button);

  ew_form_add (form, "exposure");
  ew_form_add (form, "shadows");
  ew_form_add (form, "highlights");
  ew_form_add (form, "contrast");
  ew_form_add (form, "detail");
  ew_form_add (form, "texture");
  ew_form_add (form, "saturation");
  ew_form_add (form, "tone-map");
  ew_dialog_add_layer_picker (dialog, &ew_tool_look, _ ("None"));
  panel->strength = ew_form_add (form, "match");
  ew_form_add (form, "show");

  /* The curve is their control. */
  for (int zone = 0; zone < EW_TONE_ZONES; zone++)
    ew_form_omit (form, ew_tone_params[EW_TONE_ZONE + zone].name);
}

static void
changed (EwDialog *dialog, EwTask *task)
{
  double *values = task->values;
  const Panel *panel = ew_dialog_get_state (dialog);
  const gboolean has_model = ew_dialog_get_request (dialog)->aux != NULL;

  ew_zone_curve_set_values (panel->curve, values);
  ew_form_set_sensitive (ew_dialog_get_form (dialog), "keep-white",
                         values[EW_TONE_MAP] == EW_TONE_MAP_NONE);
  gtk_widget_set_visible (panel->strength, has_model);
}

static void
copy_report (const void *tool_state, void *report)
{
  ew_tone_report (tool_state, report);
}

/* An HDR layer opens tone mapped, and an ordinary photo does not just because the last one was. An
 * effect keeps its own choice, and so does a result that an effect above will fit to the screen. */
static void
choose_tone_map (EwDialog *dialog, const EwHistogram *base)
{
  const EwScene *scene = ew_dialog_get_scene (dialog);
  const EwRequest *request = ew_dialog_get_request (dialog);
  const gboolean is_needed = ew_tone_map_is_needed (base);

  if (request->edited)
    return;
  if (!ew_holds_floats (request->target) || (int)scene->effects->len > scene->n_below
      || (scene->n_below > 0 && !is_needed))
    ew_dialog_set_value (dialog, EW_TONE_MAP, EW_TONE_MAP_NONE);
  else if (is_needed && ew_dialog_get_value (dialog, EW_TONE_MAP) == EW_TONE_MAP_NONE)
    ew_dialog_set_value (dialog, EW_TONE_MAP, EW_TONE_MAP_REINHARD);
}

static void
show_report (EwDialog *dialog, const void *report, const double scale G_GNUC_UNUSED)
{
  Panel *panel = ew_dialog_get_state (dialog);

  panel->report = *(const EwToneReport *)report;
  ew_zone_curve_set_histogram (panel->curve, &panel->report.fitted);
  if (panel->measured)
    return;
  panel->measured = TRUE;
  gtk_widget_set_sensitive (panel->auto_button, TRUE);
  choose_tone_map (dialog, &panel->report.base);
}

/* Clipping is a warning, which nobody wants in the layer. */
static gboolean
may_close (EwDialog *dialog, const gboolean accepted G_GNUC_UNUSED)
{
  if (ew_dialog_get_value (dialog, EW_TONE_SHOW) == EW_TONE_SHOW_CLIPPING)
    ew_dialog_set_value (dialog, EW_TONE_SHOW, EW_TONE_SHOW_RESULT);
  return TRUE;
}

const EwPanel ew_panel_tone = {
  .tool = "tone",
  .state_size = sizeof (Panel),
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwToneReport),
  .report = copy_report,
  .show_report = show_report,
  .may_close = may_close,
};
