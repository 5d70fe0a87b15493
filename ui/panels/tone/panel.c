/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The panel of Tone. */
#include "core/tools/tone/tone.h"

#include "plugin/bridge/translate.h"

#include "core/tools/tone/adjust.h"
#include "core/tools/tone/tone-map.h"
#include "plugin/layers/related.h"
#include "ui/dialog/dialog.h"
#include "ui/panels/tone/gray-picker.h"
#include "ui/panels/tone/zone-curve.h"
#include "ui/widgets/basics.h"

/* In stops: the preview's reduced copies measure a scene differently by less than this. */
#define SAME_SCENE 0.5

/* A share of the photo, and stops. */
#define MUCH 0.08f
#define NEARLY_WHITE (-0.3f)

static const int colors[] = { EW_TONE_WARMTH, EW_TONE_TINT, EW_TONE_VIBRANCE, EW_TONE_SATURATION };

typedef struct
{
  EwZoneCurve *curve;
  GtkWidget *auto_button, *strength;
  GtkWidget *color_page;
  GtkLabel *white_hint;
  EwGrayPicker picker;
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
add_light (EwForm *form, GtkStack *pages)
{
  static const char *const names[] = { "exposure", "shadows",  "highlights", "whites",
                                       "blacks",   "contrast", "detail",     "tone-map" };

  ew_form_begin_page (form, pages, _ ("Light"));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    ew_form_add (form, names[i]);
}

static void
add_color (EwDialog *dialog, EwForm *form, GtkStack *pages)
{
  Panel *panel = ew_dialog_get_state (dialog);

  panel->color_page = ew_form_begin_page (form, pages, _ ("Color"));
  ew_gray_picker_add (&panel->picker, dialog);
  for (guint i = 0; i < G_N_ELEMENTS (colors); i++)
    ew_form_add (form, ew_tone_params[colors[i]].name);
  ew_dialog_add_layer_picker (dialog, &ew_tool_look, _ ("None"));
  panel->strength = ew_form_add (form, "match");
}

static void
build (EwDialog *dialog, EwForm *form)
{
  Panel *panel = ew_dialog_get_state (dialog);
  GtkStack *pages = GTK_STACK (gtk_stack_new ());
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, EW_SPACING);

  panel->curve = EW_ZONE_CURVE (ew_zone_curve_new ());
  g_signal_connect_swapped (panel->curve, "zones-changed", G_CALLBACK (set_values), dialog);
  ew_form_add_widget (form, NULL, GTK_WIDGET (panel->curve));

  panel->auto_button = gtk_button_new_with_label (_ ("Auto"));
  ew_describe (panel->auto_button, "auto", NULL,
               _ ("Set the sliders to a good start for this photo"));
  gtk_widget_set_sensitive (panel->auto_button, FALSE);
  g_signal_connect_swapped (panel->auto_button, "clicked", G_CALLBACK (on_auto), dialog);
  gtk_box_pack_start (
      GTK_BOX (row),
      g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", pages, "homogeneous", TRUE, NULL), TRUE, TRUE,
      0);
  gtk_box_pack_end (GTK_BOX (row), panel->auto_button, FALSE, FALSE, 0);
  gtk_widget_show_all (row);

  ew_form_add_widget (form, NULL, row);
  ew_form_add_widget (form, NULL, GTK_WIDGET (pages));
  add_light (form, pages);
  add_color (dialog, form, pages);
  ew_form_end_pages (form);
  panel->white_hint = ew_form_add_hint (form);
  ew_describe (GTK_WIDGET (panel->white_hint), "white-hint", NULL, NULL);
  ew_form_add (form, "show");

  for (int i = EW_TONE_SCENE_MIDDLE; i <= EW_TONE_SCENE_UNIT; i++)
    ew_form_omit (form, ew_tone_params[i].name);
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

  const gboolean is_gray = gimp_drawable_is_gray (task->layer);
  const gboolean holds_sky
      = ew_tone_white_gain (values) > 0
        && ew_histogram_quantile (&panel->report.base, 1 - MUCH) > NEARLY_WHITE;

  gtk_label_set_text (panel->white_hint,
                      holds_sky ? _ ("Much is nearly white, and stays so. To turn it gray, untick "
                                     "“White stays white” under Advanced.")
                                : "");
  gtk_widget_set_sensitive (panel->picker.button, !is_gray);
  for (guint i = 0; i < G_N_ELEMENTS (colors); i++)
    ew_form_set_sensitive (ew_dialog_get_form (dialog), ew_tone_params[colors[i]].name, !is_gray);

  /* The last photo's colors must not go unseen behind their tab. */
  gboolean colored = has_model;

  for (guint i = 0; i < G_N_ELEMENTS (colors); i++)
    colored |= values[colors[i]] != ew_tone_params[colors[i]].initial;

  g_autofree char *title = g_strconcat (_ ("Color"), colored ? " ●" : "", NULL);

  gtk_container_child_set (GTK_CONTAINER (gtk_widget_get_parent (panel->color_page)),
                           panel->color_page, "title", title, NULL);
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
    ew_dialog_set_value (dialog, EW_TONE_MAP, EW_TONE_MAP_NATURAL);
}

/* A white balance is for one light. */
static void
forget_balance (EwDialog *dialog)
{
  const EwRequest *request = ew_dialog_get_request (dialog);

  if (request->edited
      || (ew_dialog_get_args (dialog)->is_last_image && !gimp_drawable_is_gray (request->target)))
    return;
  ew_dialog_set_value (dialog, EW_TONE_WARMTH, 0);
  ew_dialog_set_value (dialog, EW_TONE_TINT, 0);
}

/* An effect keeps what Natural has measured, so that painting under it moves only what is painted.
 */
static void
keep_scene (EwDialog *dialog, const EwSceneLight scene)
{
  const EwLayerEffect *edited = ew_request_edited (ew_dialog_get_request (dialog));
  const double middle = ew_dialog_get_value (dialog, EW_TONE_SCENE_MIDDLE);
  const double range = ew_dialog_get_value (dialog, EW_TONE_SCENE_RANGE);

  if (ew_dialog_get_value (dialog, EW_TONE_MAP) != EW_TONE_MAP_NATURAL)
    ew_dialog_set_value (dialog, EW_TONE_SCENE_RANGE, 0);
  /* Saved settings bring those of another photo. */
  else if (edited && edited->values[EW_TONE_SCENE_RANGE] > 0)
    for (int i = EW_TONE_SCENE_MIDDLE; i <= EW_TONE_SCENE_UNIT; i++)
      ew_dialog_set_value (dialog, i, edited->values[i]);
  else if (range == 0 || fabs (middle - scene.middle) + fabs (range - scene.range) > SAME_SCENE)
    {
      ew_dialog_set_value (dialog, EW_TONE_SCENE_MIDDLE, scene.middle);
      ew_dialog_set_value (dialog, EW_TONE_SCENE_RANGE, scene.range);
      ew_dialog_set_value (dialog, EW_TONE_SCENE_UNIT, scene.unit);
    }
}

static void
show_report (EwDialog *dialog, const void *report, const double scale G_GNUC_UNUSED)
{
  Panel *panel = ew_dialog_get_state (dialog);

  panel->report = *(const EwToneReport *)report;
  ew_zone_curve_set_histogram (panel->curve, &panel->report.fitted);
  keep_scene (dialog, panel->report.scene);
  ew_gray_picker_take (&panel->picker, &panel->report.gray);
  if (panel->measured)
    return;
  panel->measured = TRUE;
  gtk_widget_set_sensitive (panel->auto_button, TRUE);
  choose_tone_map (dialog, &panel->report.base);
  forget_balance (dialog);
}

/* Escape puts the picker away, and not the dialog. */
static gboolean
key (EwDialog *dialog, const GdkEventKey *event)
{
  GtkToggleButton *picker
      = GTK_TOGGLE_BUTTON (((Panel *)ew_dialog_get_state (dialog))->picker.button);

  if (event->type != GDK_KEY_PRESS || event->keyval != GDK_KEY_Escape
      || !gtk_toggle_button_get_active (picker))
    return FALSE;
  gtk_toggle_button_set_active (picker, FALSE);
  return TRUE;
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
  .key = key,
  .may_close = may_close,
};
