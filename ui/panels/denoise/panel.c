/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Denoise's controls. */
#include "ui/panel.h"

#include "core/tools/denoise/denoise.h"
#include "ui/panels/denoise/noise-hint.h"

#include "plugin/gegl/translate.h"

typedef struct
{
  GtkLabel *noise_hint, *view_hint;
} State;

static void
build (EwDialog *dialog)
{
  State *state = ew_dialog_get_state (dialog);

  ew_dialog_add (dialog, "strength");
  ew_dialog_add (dialog, "color-strength");
  state->noise_hint = ew_dialog_add_hint (dialog);
  ew_dialog_add_buttons (dialog, "show");
  state->view_hint = ew_dialog_add_hint (dialog);
}

static void
changed (EwDialog *dialog, double *values G_GNUC_UNUSED)
{
  const State *state = ew_dialog_get_state (dialog);

  gtk_label_set_text (
      state->view_hint,
      (EwDenoiseShow)ew_dialog_get_value (dialog, EW_DENOISE_SHOW) == EW_DENOISE_SHOW_REMOVED
          ? _ ("Fine detail that shows here, such as hair or fabric, is being lost. "
               "OK applies the result, not this view.")
          : "");
}

static gboolean
may_close (EwDialog *dialog, const gboolean accepted G_GNUC_UNUSED)
{
  ew_dialog_set_value (dialog, EW_DENOISE_SHOW, EW_DENOISE_SHOW_RESULT);
  return TRUE;
}

static void
report (const void *tool_state, void *noise)
{
  *(EwNoise *)noise = *ew_denoise_noise (tool_state);
}

static void
show_report (EwDialog *dialog, const void *noise, const double scale)
{
  ew_noise_hint_show (((State *)ew_dialog_get_state (dialog))->noise_hint, noise, scale);
}

const EwPanel ew_panel_denoise = {
  .tool = "denoise",
  .opens_at_full_size = true,
  .state_size = sizeof (State),
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwNoise),
  .report = report,
  .show_report = show_report,
  .may_close = may_close,
};
