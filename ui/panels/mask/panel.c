/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The Brush panel's controls, and how they depend on each other. */
#include "ui/panels/mask/private.h"

#include "plugin/gegl/properties.h"
#include "plugin/gegl/translate.h"

static GObject *
config_of (const EwDialog *dialog)
{
  return G_OBJECT (ew_dialog_get_args (dialog)->config);
}

static gboolean
output_is (const EwDialog *dialog, const char *choice)
{
  g_autofree char *output = NULL;

  g_object_get (config_of (dialog), "output", &output, NULL);
  return g_str_equal (output, choice);
}

static gboolean
writes_pixels (const EwDialog *dialog)
{
  return output_is (dialog, "replace") || output_is (dialog, "new-layer");
}

static GimpDrawable *
target_of (const EwDialog *dialog)
{
  return ew_dialog_get_args (dialog)->drawables[0];
}

void
ew_brush_panel_set (EwDialog *dialog, const int index, const double value)
{
  const EwParam *param = &ew_brush_params[index];
  double *setting = &((EwBrushPanel *)ew_dialog_get_state (dialog))->brush[index];

  *setting = param->type == EW_PARAM_REAL ? CLAMP (value, param->min, param->max) : value;
  ew_params_set (config_of (dialog), param, 1, setting);
}

void
ew_brush_panel_pack (GtkWidget *row, GtkWidget *button, const char *id, const char *tooltip)
{
  gtk_label_set_ellipsize (GTK_LABEL (gtk_bin_get_child (GTK_BIN (button))), PANGO_ELLIPSIZE_END);
  gtk_widget_set_tooltip_text (button, tooltip);
  atk_object_set_accessible_id (gtk_widget_get_accessible (button), id);
  gtk_box_pack_start (GTK_BOX (row), button, TRUE, TRUE, 0);
}

void
ew_brush_panel_refresh (EwDialog *dialog)
{
  const EwBrushPanel *panel = ew_dialog_get_state (dialog);
  const gboolean painted = ew_stroke_log_count (&panel->log) > 0;
  const gboolean adjusts = ew_mask_adjusts (panel->values);

  gtk_widget_set_sensitive (panel->undo, ew_stroke_log_can_step (&panel->log, -1));
  gtk_widget_set_sensitive (panel->redo, ew_stroke_log_can_step (&panel->log, 1));
  gtk_widget_set_sensitive (panel->clear, painted);

  if (!painted && !ew_dialog_get_aux (dialog) && panel->values[EW_MASK_INVERT] == 0)
    ew_dialog_set_notice (dialog, _ ("Paint on the picture, roughly."), TRUE);
  else if (writes_pixels (dialog) && !adjusts)
    ew_dialog_set_notice (
        dialog, _ ("Make an adjustment, or choose a mask or a selection as the output."), TRUE);
  else if (!writes_pixels (dialog) && adjusts)
    ew_dialog_set_notice (dialog, _ ("This output keeps the mask alone, without the adjustments."),
                          FALSE);
  else
    ew_dialog_set_notice (dialog, NULL, FALSE);
}

/* What was chosen for the last run's strokes, or for its layer, does not hold for the next. */
static void
start_afresh (EwDialog *dialog)
{
  const gboolean on_mask = gimp_item_is_layer_mask (GIMP_ITEM (target_of (dialog)));

  ew_brush_panel_set (dialog, EW_BRUSH_MODE, EW_BRUSH_INCLUDE);
  ew_brush_panel_set (dialog, EW_BRUSH_VIEW, EW_MASK_SHOW_OVERLAY);
  if (!ew_dialog_get_args (dialog)->aux)
    ew_dialog_set_value (dialog, EW_MASK_INVERT, 0);
  if (output_is (dialog, "replace-layer-mask") || (on_mask && writes_pixels (dialog)))
    g_object_set (config_of (dialog), "output", "layer-mask", NULL);
}

static void
add_setting (EwDialog *dialog, const int index)
{
  ew_dialog_add (dialog, ew_mask_params[index].name);
}

/* The buttons explain themselves, and on a small screen the adjustments need the room. */
static void
hide_caption (GtkWidget *buttons)
{
  g_autoptr (GList) row
      = gtk_container_get_children (GTK_CONTAINER (gtk_widget_get_parent (buttons)));

  gtk_widget_hide (row->data);
}

/* Invert shares the row of Undo, Redo and Clear. */
static void
add_actions (EwDialog *dialog)
{
  const EwParam *param = &ew_mask_params[EW_MASK_INVERT];
  GtkWidget *row = ew_brush_history_buttons_new (dialog);
  GtkWidget *invert = gtk_toggle_button_new_with_mnemonic (_ (param->label));

  g_object_bind_property (config_of (dialog), param->name, invert, "active",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  ew_brush_panel_pack (row, invert, param->name, _ (param->blurb));
  ew_dialog_omit (dialog, param->name);
  ew_dialog_add_widget (dialog, NULL, row);
}

static void
build (EwDialog *dialog)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);

  start_afresh (dialog);
  ew_params_get (config_of (dialog), ew_mask_params, EW_MASK_N_PARAMS, panel->values);

  hide_caption (ew_dialog_add_buttons (dialog, ew_mask_params[EW_MASK_SPREAD].name));
  hide_caption (ew_dialog_add_param (dialog, &ew_brush_params[EW_BRUSH_MODE], TRUE));
  for (int i = EW_BRUSH_SIZE; i <= EW_BRUSH_FLOW; i++)
    ew_dialog_add_param (dialog, &ew_brush_params[i], FALSE);
  add_setting (dialog, EW_MASK_THRESHOLD);
  ew_dialog_add_param (dialog, &ew_brush_params[EW_BRUSH_LOCK], FALSE);
  add_actions (dialog);
  hide_caption (ew_dialog_add_param (dialog, &ew_brush_params[EW_BRUSH_VIEW], TRUE));
  ew_dialog_omit (dialog, ew_mask_params[EW_MASK_SHOW].name);

  for (int i = EW_MASK_EXPOSURE; i <= EW_MASK_DETAIL; i++)
    add_setting (dialog, i);

  ew_dialog_begin_advanced (dialog);
  add_setting (dialog, EW_MASK_DETAIL_RADIUS);
  ew_dialog_add_param (dialog, &ew_brush_params[EW_BRUSH_PRESSURE], FALSE);
  add_setting (dialog, EW_MASK_OVERLAY_COLOR);
  ew_dialog_add_layer_picker (dialog, &ew_tool_mask, C_ ("layer", "None"));
  add_setting (dialog, EW_MASK_RADIUS);

  ew_brush_pointer_connect (dialog);
  ew_brush_history_publish (dialog, NULL, (EwRect){ 0 });
}

/* Previews what the output will work on: a mask is made from the layer, not from its old mask. */
static void
choose_picture (EwDialog *dialog, const EwMaskShow view)
{
  GimpDrawable *picture = target_of (dialog);
  GimpDrawable *strokes = ew_dialog_get_aux (dialog);
  GimpItem *item = GIMP_ITEM (picture);

  if (!gimp_item_is_valid (item))
    return;
  if (gimp_item_is_layer_mask (item) && !writes_pixels (dialog))
    picture = GIMP_DRAWABLE (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));
  ew_dialog_set_layers (dialog, picture, &strokes, strokes ? 1 : 0);

  /* Changing this starts the preview over, so it is left alone where it makes no difference. */
  ew_dialog_set_uses_selection (dialog,
                                view == EW_MASK_SHOW_RESULT && writes_pixels (dialog)
                                    && (!gimp_drawable_is_rgb (picture)
                                        || !gimp_selection_is_empty (gimp_item_get_image (item))));
}

static void
changed (EwDialog *dialog, double *values)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);
  const gboolean local = (EwSpread)values[EW_MASK_SPREAD] == EW_SPREAD_LOCAL;
  gboolean adjusted = FALSE;

  for (int i = 0; i < EW_MASK_N_PARAMS; i++)
    {
      adjusted = adjusted || (i >= EW_MASK_EXPOSURE && values[i] != panel->values[i]);
      panel->values[i] = values[i];
    }
  ew_params_get (config_of (dialog), ew_brush_params, EW_BRUSH_N_PARAMS, panel->brush);
  /* An adjustment cannot be judged under the overlay. */
  if (adjusted && ew_mask_adjusts (values))
    ew_brush_panel_set (dialog, EW_BRUSH_VIEW, EW_MASK_SHOW_RESULT);
  values[EW_MASK_SHOW] = panel->brush[EW_BRUSH_VIEW];

  ew_dialog_set_sensitive (dialog, ew_brush_params[EW_BRUSH_FEATHER].name, local);
  ew_dialog_set_sensitive (dialog, ew_brush_params[EW_BRUSH_FLOW].name, local);
  ew_dialog_set_sensitive (dialog, ew_mask_params[EW_MASK_RADIUS].name,
                           local && ew_dialog_get_aux (dialog));
  ew_dialog_set_sensitive (dialog, ew_mask_params[EW_MASK_DETAIL_RADIUS].name,
                           values[EW_MASK_DETAIL] != 1);
  choose_picture (dialog, (EwMaskShow)values[EW_MASK_SHOW]);
  ew_brush_panel_refresh (dialog);
  ew_brush_pointer_redraw (dialog);
}

static void
clear_state (void *state)
{
  ew_stroke_log_free (&((EwBrushPanel *)state)->log);
}

const EwPanel ew_panel_mask = {
  .tool = "mask",
  .state_size = sizeof (EwBrushPanel),
  .clear_state = clear_state,
  .build = build,
  .changed = changed,
  .key = ew_brush_key,
  .may_close = ew_brush_history_may_close,
};
