/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The column of controls, and the control for each kind of argument. */
#include "ui/dialog/private.h"

#include <math.h>

#include "plugin/gegl/translate.h"

static void
add_class (void *widget, const char *name)
{
  gtk_style_context_add_class (gtk_widget_get_style_context (widget), name);
}

void
ew_describe (GtkWidget *widget, const char *id, const char *label, const char *tooltip)
{
  AtkObject *accessible = gtk_widget_get_accessible (widget);
  g_autofree char *name = label ? gimp_strip_uline (label) : NULL;

  atk_object_set_accessible_id (accessible, id);
  if (name)
    atk_object_set_name (accessible, name);
  if (tooltip)
    gtk_widget_set_tooltip_text (widget, tooltip);
}

/* Lets a long translation take two lines, rather than widen the column. */
static void
wrap (GtkLabel *label)
{
  gtk_label_set_xalign (label, 0);
  gtk_label_set_line_wrap (label, TRUE);
  gtk_label_set_line_wrap_mode (label, PANGO_WRAP_WORD_CHAR);
  gtk_label_set_max_width_chars (label, 20);
}

GtkWidget *
ew_controls_label (EwDialog *dialog, const char *label, GtkWidget *widget, const gboolean above)
{
  gtk_widget_show (widget);
  if (!label)
    return widget;

  GtkWidget *row = gtk_box_new (above ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL,
                                above ? EW_SPACING / 2 : EW_SPACING);
  GtkWidget *text = gtk_label_new_with_mnemonic (label);

  gtk_label_set_xalign (GTK_LABEL (text), 0);
  gtk_label_set_mnemonic_widget (GTK_LABEL (text), widget);
  if (above)
    wrap (GTK_LABEL (text));
  else
    gtk_size_group_add_widget (dialog->labels, text);
  gtk_box_pack_start (GTK_BOX (row), text, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (row), widget, TRUE, TRUE, 0);
  gtk_widget_show (text);
  gtk_widget_show (row);
  return row;
}

static GtkWidget *
append (const EwDialog *dialog, GtkWidget *row)
{
  gtk_box_pack_start (dialog->box, row, FALSE, FALSE, 0);
  return row;
}

/* `param` may be NULL. */
static GtkWidget *
slider_new (GObject *config, const GParamSpec *spec, const EwParam *param)
{
  const int digits = !G_IS_PARAM_SPEC_DOUBLE (spec) ? 0 : param ? param->digits : 2;
  const double step = pow (10, -digits);
  GtkWidget *slider = gimp_prop_spin_scale_new (config, spec->name, step, 10 * step, digits);

  if (param && param->slider_min < param->slider_max)
    gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (slider), param->slider_min,
                                      param->slider_max);
  if (param && param->gamma > 0)
    gimp_spin_scale_set_gamma (GIMP_SPIN_SCALE (slider), param->gamma);
  return slider;
}

static GtkWidget *
add_control (EwDialog *dialog, const char *name, const EwParam *param, const gboolean as_buttons)
{
  GObject *config = G_OBJECT (dialog->args->config);
  GParamSpec *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (config), name);

  g_return_val_if_fail (spec != NULL, NULL);

  const char *label = g_param_spec_get_nick (spec);
  const gboolean is_choice = GIMP_IS_PARAM_SPEC_CHOICE (spec);
  GtkWidget *control;

  if (is_choice)
    control
        = as_buttons ? ew_choice_buttons_new (dialog, name) : ew_choice_combo_new (dialog, name);
  else if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    {
      control = gimp_prop_check_button_new (config, name, label);
      wrap (GTK_LABEL (gtk_bin_get_child (GTK_BIN (control))));
    }
  else
    control = slider_new (config, spec, param);
  ew_describe (control, name, label, g_param_spec_get_blurb (spec));
  g_hash_table_replace (
      dialog->rows, g_strdup (name),
      append (dialog, ew_controls_label (dialog, is_choice ? label : NULL, control, as_buttons)));
  return control;
}

GtkWidget *
ew_dialog_add (EwDialog *dialog, const char *name)
{
  const EwTool *tool = dialog->args->tool;
  const int index = ew_tool_param_index (tool, name);

  return add_control (dialog, name, index < 0 ? NULL : &tool->params[index], FALSE);
}

GtkWidget *
ew_dialog_add_buttons (EwDialog *dialog, const char *name)
{
  return add_control (dialog, name, NULL, TRUE);
}

GtkWidget *
ew_dialog_add_param (EwDialog *dialog, const EwParam *param, const gboolean as_buttons)
{
  return add_control (dialog, param->name, param, as_buttons);
}

void
ew_dialog_add_widget (EwDialog *dialog, const char *label, GtkWidget *widget)
{
  gtk_widget_show_all (widget);
  append (dialog, ew_controls_label (dialog, label, widget, FALSE));
}

static void
show_if_filled (GtkLabel *label)
{
  gtk_widget_set_visible (GTK_WIDGET (label), gtk_label_get_text (label)[0] != '\0');
}

GtkLabel *
ew_hint_new (void)
{
  GtkLabel *hint = GTK_LABEL (gtk_label_new (NULL));

  wrap (hint);
  add_class (hint, "ew-hint");
  gtk_widget_set_no_show_all (GTK_WIDGET (hint), TRUE);
  g_signal_connect (hint, "notify::label", G_CALLBACK (show_if_filled), NULL);
  return hint;
}

GtkLabel *
ew_dialog_add_hint (EwDialog *dialog)
{
  return GTK_LABEL (append (dialog, GTK_WIDGET (ew_hint_new ())));
}

void
ew_dialog_begin_section (EwDialog *dialog, const char *title)
{
  GtkWidget *heading = gtk_label_new (title);
  g_autoptr (GList) earlier = gtk_container_get_children (GTK_CONTAINER (dialog->box));

  wrap (GTK_LABEL (heading));
  add_class (heading, "ew-heading");
  gtk_widget_set_margin_top (heading, earlier ? EW_SPACING : 0);
  gtk_widget_show (append (dialog, heading));
}

void
ew_dialog_begin_advanced (EwDialog *dialog)
{
  if (dialog->advanced)
    return;

  GtkWidget *expander = gtk_expander_new_with_mnemonic (_ ("_Advanced"));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING);

  ew_describe (expander, "advanced", NULL, NULL);
  add_class (gtk_expander_get_label_widget (GTK_EXPANDER (expander)), "ew-heading");
  gtk_widget_set_margin_top (expander, EW_SPACING);
  gtk_widget_set_margin_top (box, EW_SPACING);
  gtk_container_add (GTK_CONTAINER (expander), box);
  gtk_widget_show_all (append (dialog, expander));
  dialog->advanced = GTK_EXPANDER (expander);
  dialog->box = GTK_BOX (box);
}

void
ew_dialog_omit (EwDialog *dialog, const char *name)
{
  if (!g_hash_table_contains (dialog->rows, name))
    g_hash_table_insert (dialog->rows, g_strdup (name), NULL);
}

void
ew_dialog_set_sensitive (EwDialog *dialog, const char *name, const gboolean sensitive)
{
  GtkWidget *row = g_hash_table_lookup (dialog->rows, name);

  if (!row)
    return;
  gtk_widget_set_sensitive (row, sensitive);
  /* GIMP's themes draw a greyed slider like any other. */
  if (GIMP_IS_SPIN_SCALE (row))
    gtk_widget_set_opacity (row, sensitive ? 1 : 0.45);
}

GtkWidget *
ew_controls_new (EwDialog *dialog)
{
  GtkWidget *scroller = gtk_scrolled_window_new (NULL, NULL);
  GtkScrolledWindow *window = GTK_SCROLLED_WINDOW (scroller);
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING);

  dialog->column = dialog->box = GTK_BOX (column);
  dialog->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  dialog->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  dialog->choices = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  dialog->looks = g_ptr_array_new_with_free_func (g_free);

  gtk_scrolled_window_set_policy (window, GTK_POLICY_NEVER, GTK_POLICY_AUTOMATIC);
  /* It would lie over the sliders' buttons, and hide that there is more. */
  gtk_scrolled_window_set_overlay_scrolling (window, FALSE);
  gtk_container_add (GTK_CONTAINER (scroller), column);
  gtk_viewport_set_shadow_type (GTK_VIEWPORT (gtk_widget_get_parent (column)), GTK_SHADOW_NONE);
  gtk_container_set_focus_vadjustment (GTK_CONTAINER (column),
                                       gtk_scrolled_window_get_vadjustment (window));
  return scroller;
}

void
ew_controls_complete (EwDialog *dialog)
{
  const EwTool *tool = dialog->args->tool;

  if (tool->aux.name && !dialog->panel_set_layers
      && !g_hash_table_contains (dialog->rows, tool->aux.name))
    {
      GtkBox *box = dialog->box;

      dialog->box = dialog->column;
      ew_dialog_add_layer_picker (dialog, tool, tool->aux.optional ? C_ ("layer", "None") : NULL);
      gtk_box_reorder_child (dialog->column, g_hash_table_lookup (dialog->rows, tool->aux.name), 0);
      dialog->box = box;
    }
  for (int i = 0; i < tool->n_params; i++)
    if (!g_hash_table_contains (dialog->rows, tool->params[i].name))
      {
        if (dialog->panel->build)
          ew_dialog_begin_advanced (dialog);
        ew_dialog_add (dialog, tool->params[i].name);
      }
}
