/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The controls set properties of the procedure's configuration, which stand for whatever is chosen.
 */
#include "ui/panels/local/settings.h"

#include "core/tools/brush/pen.h"
#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

static const char *const hints[EW_N_PART_KINDS] = {
  [EW_PART_SKY] = N_ ("Paint on what was missed, and with Ctrl on what is not sky."),
  [EW_PART_SKIN] = N_ ("Paint on what was missed, and with Ctrl on what is not skin."),
  [EW_PART_BRUSH] = N_ ("Paint on the picture, and with Ctrl to take away."),
  [EW_PART_LINEAR] = N_ ("Drag a handle, or drag a new gradient across the picture."),
  [EW_PART_RADIAL] = N_ ("Drag a handle, or drag a new ellipse from its center."),
  [EW_PART_COLOR] = N_ ("Click on a color in the picture."),
};

static GObject *
config_of (const EwSettings *self)
{
  return G_OBJECT (ew_dialog_get_request (self->dialog)->config);
}

/* Begins a change if `spec` is one of `params` and differs from its value. Returns which, or -1. */
static int
take (const EwSettings *self, const GParamSpec *spec, const EwParam *const *params, double *values)
{
  for (int i = 0; params[i]; i++)
    if (g_str_equal (params[i]->name, spec->name))
      {
        double value;

        ew_params_get (config_of (self), params[i], 1, &value);
        if (value == values[i])
          break;
        ew_editor_begin (self->editor, params[i]->type == EW_PARAM_REAL ? params[i] : NULL);
        values[i] = value;
        return i;
      }
  return -1;
}

static void
on_setting (const EwSettings *self, const GParamSpec *spec)
{
  EwLocalMask *mask = ew_editor_mask (self->editor);
  EwPart *part = ew_editor_part (self->editor);

  if (self->is_showing || !mask)
    return;

  const int adjusted = take (self, spec, ew_adjustments, mask->values);
  const int shaped = part ? take (self, spec, ew_part_params, part->values) : -1;

  if (shaped >= EW_PART_FEATHER)
    ew_part_forget (part);
  /* An adjustment cannot be judged under the overlay. */
  if (adjusted >= 0)
    ew_dialog_set_value (self->dialog, EW_LOCAL_SHOW, EW_LOCAL_SHOW_RESULT);
  if (adjusted >= 0 || shaped >= 0)
    ew_editor_end (self->editor, NULL);
}

static void
add_part_settings (EwSettings *self, EwForm *form)
{
  ew_form_add_param (form, ew_part_params[EW_PART_INVERT], FALSE);
  self->hint = ew_form_add_hint (form);
  ew_describe (GTK_WIDGET (self->hint), "part-hint", NULL, NULL);
  ew_form_add_bare_buttons (form, &ew_brush_params[EW_BRUSH_SPREAD]);
  ew_form_add_bare_buttons (form, &ew_pen_params[EW_PEN_MODE]);
  for (int i = EW_PEN_SIZE; i <= EW_PEN_FLOW; i++)
    ew_form_add_param (form, &ew_pen_params[i], FALSE);
  for (int i = EW_PART_FEATHER; i < EW_PART_N_PARAMS; i++)
    ew_form_add_param (form, ew_part_params[i], FALSE);
  ew_form_add_param (form, ew_part_params[EW_PART_COMBINE], FALSE);
  self->find_again = gtk_button_new_with_label (_ ("Find Again"));
  ew_describe (self->find_again, "find-again", NULL,
               _ ("This part stays as it was first found. Take it anew from the photo, or from "
                  "the selection, as that is now"));
  g_signal_connect_swapped (self->find_again, "clicked", G_CALLBACK (ew_editor_find_again),
                            self->editor);
  ew_form_add_widget (form, NULL, self->find_again);
}

void
ew_settings_build (EwSettings *self, EwDialog *dialog, EwEditor *editor, EwForm *part_form)
{
  EwForm *form = ew_dialog_get_form (dialog);

  *self = (EwSettings){ .dialog = dialog, .editor = editor, .part_form = part_form };
  add_part_settings (self, part_form);
  for (int i = 0; i < EW_ADJUST_KEEP_WHITE; i++)
    ew_form_add_param (form, ew_adjustments[i], FALSE);
  ew_form_begin_advanced (form);
  ew_form_add_param (form, ew_adjustments[EW_ADJUST_KEEP_WHITE], FALSE);
  ew_form_add_param (form, &ew_pen_params[EW_PEN_LOCK], FALSE);
  ew_form_add_param (form, &ew_pen_params[EW_PEN_PRESSURE], FALSE);
  g_signal_connect_swapped (config_of (self), "notify", G_CALLBACK (on_setting), self);
}

void
ew_settings_clear (EwSettings *self)
{
  g_signal_handlers_disconnect_by_data (config_of (self), self);
}

/* `values` is NULL for the defaults. */
static void
show_values (EwSettings *self, const EwParam *const *params, const double *values)
{
  self->is_showing = TRUE;
  for (int i = 0; params[i]; i++)
    {
      const double wanted = values ? values[i] : params[i]->initial;
      double shown;

      ew_params_get (config_of (self), params[i], 1, &shown);
      if (shown != wanted)
        ew_params_set (config_of (self), params[i], 1, &wanted);
    }
  self->is_showing = FALSE;
}

static void
show_pen (const EwSettings *self, const gboolean paints)
{
  const EwParam *spread = &ew_brush_params[EW_BRUSH_SPREAD];
  double value;

  ew_params_get (config_of (self), spread, 1, &value);
  ew_form_set_visible (self->part_form, spread->name, paints);
  ew_form_set_visible (self->part_form, ew_pen_params[EW_PEN_MODE].name, paints);
  for (int i = EW_PEN_SIZE; i <= EW_PEN_FLOW; i++)
    ew_form_set_visible (self->part_form, ew_pen_params[i].name,
                         paints && (i == EW_PEN_SIZE || (EwSpread)value == EW_SPREAD_LOCAL));
}

void
ew_settings_refresh (EwSettings *self, const gboolean adjusts)
{
  const EwLocalMask *mask = ew_editor_mask (self->editor);
  const EwPart *part = ew_editor_part (self->editor);

  show_values (self, ew_adjustments, mask ? mask->values : NULL);
  show_values (self, ew_part_params, part ? part->values : NULL);
  for (int i = 0; i < EW_N_ADJUSTMENTS; i++)
    ew_form_set_sensitive (ew_dialog_get_form (self->dialog), ew_adjustments[i]->name,
                           mask && adjusts);
  for (int i = 0; i < EW_PART_N_PARAMS; i++)
    ew_form_set_visible (
        self->part_form, ew_part_params[i]->name,
        part && ew_kind_has_param (part->kind, i)
            && (i != EW_PART_COMBINE || mask->n_parts > 1 || part->values[i] != EW_COMBINE_ADD));
  show_pen (self, part && ew_kind_is_painted (part->kind));
  gtk_label_set_text (self->hint, part && hints[part->kind] ? _ (hints[part->kind]) : "");
  gtk_widget_set_visible (self->find_again,
                          part && (part->found.raster || part->kind == EW_PART_SELECTION));
}
