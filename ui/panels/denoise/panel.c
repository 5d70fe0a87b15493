/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Denoise's controls. */
#include "ui/dialog/dialog.h"

#include "core/tools/denoise/denoise.h"
#include "ui/widgets/noise-hint.h"

#include "plugin/bridge/translate.h"

typedef struct
{
  GtkLabel *noise_hint, *view_hint;
} State;

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);

  ew_form_add (form, "strength");
  ew_form_add (form, "color-strength");
  ew_form_add (form, "specks");
  state->noise_hint = ew_form_add_hint (form);
  ew_form_add_buttons (form, "show");
  state->view_hint = ew_form_add_hint (form);
}

static void
changed (EwDialog *dialog, EwTask *task G_GNUC_UNUSED)
{
  const State *state = ew_dialog_get_state (dialog);

  gtk_label_set_text (
      state->view_hint,
      (EwDenoiseShow)ew_dialog_get_value (dialog, EW_DENOISE_SHOW) == EW_DENOISE_SHOW_REMOVED
          ? _ ("Fine detail that shows here, such as hair or fabric, is being lost. "
               "OK applies the result, not this view.")
          : "");
}

static void
report (const void *tool_state, void *noise)
{
  *(EwNoise *)noise = *ew_denoise_noise (tool_state);
}

static void
show_report (EwDialog *dialog, const void *noise, const double scale)
{
  GtkLabel *hint = ((State *)ew_dialog_get_state (dialog))->noise_hint;

  /* Of less, the tool's own notice tells. */
  if (scale == 1 && ew_noise_size (noise) < EW_NOISE_NEGLIGIBLE)
    gtk_label_set_text (hint, "");
  else
    ew_noise_hint_show (hint, noise, scale);
}

const EwPanel ew_panel_denoise = {
  .tool = "denoise",
  .opens_at_full_size = true,
  .view = "show",
  .state_size = sizeof (State),
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwNoise),
  .report = report,
  .show_report = show_report,

};
