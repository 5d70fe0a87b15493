/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Flash / No-Flash's controls. */
#include "ui/dialog/dialog.h"

#include "core/tools/flash/flash.h"

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

typedef struct
{
  GtkLabel *view_hint, *shift_hint, *values_hint, *swap_hint;
  GtkWidget *swap;
  /* Each is done once, unless the user has been quicker. */
  gboolean order_is_settled, place_is_settled;
} State;

static const char *const view_hints[] = {
  [EW_FLASH_SHOW_RESULT] = NULL,
  [EW_FLASH_SHOW_NO_FLASH] = N_ ("This layer as it is. OK applies the result, not this view."),
  [EW_FLASH_SHOW_FLASH]
  = N_ ("The flash shot as it is used. OK applies the result, not this view."),
  [EW_FLASH_SHOW_MASK]
  = N_ ("The flash shot is ignored where this is white. OK applies the result, not this view."),
  [EW_FLASH_SHOW_DETAIL]
  = N_ ("What is taken from the flash shot. OK applies the result, not this view."),
};

static void
on_swap (EwDialog *dialog)
{
  State *state = ew_dialog_get_state (dialog);

  state->order_is_settled = TRUE;
  gtk_label_set_text (state->swap_hint, "");
  ew_dialog_swap_layers (dialog);
}

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);

  ew_dialog_add_layer_picker (dialog, &ew_tool_flash, NULL);
  state->swap = gtk_button_new_with_mnemonic (_ ("Swap the S_hots"));
  ew_describe (state->swap, "swap", NULL,
               _ ("Filter the other layer, and take this one as the flash shot"));
  g_signal_connect_swapped (state->swap, "clicked", G_CALLBACK (on_swap), dialog);
  ew_form_add_widget (form, NULL, state->swap);
  state->swap_hint = ew_form_add_hint (form);
  ew_form_add (form, "align");
  state->shift_hint = ew_form_add_hint (form);
  ew_form_add (form, "strength");
  ew_form_add (form, "detail");
  ew_form_add (form, "exposure");
  ew_form_add (form, "flash-mix");
  ew_form_add (form, "white-balance");
  ew_form_add_buttons (form, "show");
  state->view_hint = ew_form_add_hint (form);

  ew_form_begin_advanced (form);
  ew_form_add (form, "shadow-mask");
  ew_form_add (form, "radius");
  ew_form_add (form, "threshold");
  state->values_hint = ew_form_add_hint (form);
}

static void
changed (EwDialog *dialog, EwTask *task G_GNUC_UNUSED)
{
  const State *state = ew_dialog_get_state (dialog);
  const char *hint = view_hints[(int)ew_dialog_get_value (dialog, EW_FLASH_SHOW)];

  gtk_label_set_text (state->view_hint, hint ? _ (hint) : "");
  gtk_widget_set_sensitive (state->swap, ew_dialog_can_swap_layers (dialog));
  if (ew_dialog_get_request (dialog)->aux)
    {
      ew_dialog_set_notice (dialog, NULL, FALSE);
      return;
    }
  gtk_label_set_text (state->shift_hint, "");
  gtk_label_set_text (state->values_hint, "");
  ew_dialog_set_notice (dialog,
                        _ ("This filter needs a second shot of the scene, taken with flash. Add it "
                           "with File > Open as Layers, then pick it as the flash layer."),
                        TRUE);
}

static void
report (const void *tool_state, void *found)
{
  *(EwFlashReport *)found = ew_flash_report (tool_state);
}

static void
show_report (EwDialog *dialog, const void *data, const double scale)
{
  State *state = ew_dialog_get_state (dialog);
  const EwFlashReport *found = data;

  if (found->swapped && !state->order_is_settled && ew_dialog_can_swap_layers (dialog))
    {
      on_swap (dialog);
      gtk_label_set_text (
          state->swap_hint,
          _ ("The selected layer looks like the flash shot, so the two have been swapped."));
      return;
    }
  if (!state->place_is_settled)
    ew_canvas_suggest_place (ew_dialog_get_canvas (dialog), found->focus[0], found->focus[1]);
  state->place_is_settled = TRUE;

  /* A reduced copy has less noise, and so other automatic values. */
  if (scale < 1)
    return;

  g_autofree char *shift = g_strdup_printf (_ ("The shots are %.1f px apart."), found->shift);
  g_autofree char *values
      = g_strdup_printf (_ ("0 is automatic. In use: size %.1f, edge threshold %.1f."),
                         found->radius, found->threshold);

  gtk_label_set_text (state->shift_hint, found->shift > 0 ? shift : "");
  gtk_label_set_text (state->values_hint, values);
}

const EwPanel ew_panel_flash = {
  .tool = "flash",
  .opens_at_full_size = true,
  .view = "show",
  .state_size = sizeof (State),
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwFlashReport),
  .report = report,
  .show_report = show_report,

};
