/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sharpen's controls. */
#include "ui/dialog/dialog.h"

#include "core/tools/sharpen/sharpen.h"

#include "plugin/bridge/translate.h"

typedef struct
{
  GtkLabel *size_hint, *view_hint;
} State;

static void
build (EwDialog *dialog, EwForm *form)
{
  State *state = ew_dialog_get_state (dialog);

  ew_form_add (form, "amount");
  ew_form_add (form, "size");
  state->size_hint = ew_form_add_hint (form);
  ew_form_add_buttons (form, "show");
  state->view_hint = ew_form_add_hint (form);
}

static void
changed (EwDialog *dialog, EwTask *task G_GNUC_UNUSED)
{
  const State *state = ew_dialog_get_state (dialog);

  gtk_label_set_text (
      state->view_hint,
      (EwSharpenShow)ew_dialog_get_value (dialog, EW_SHARPEN_SHOW) == EW_SHARPEN_SHOW_CHANGE
          ? _ ("What is plain gray here is left alone. OK applies the result, not this view.")
          : "");
}

static void
report (const void *tool_state, void *softness)
{
  *(EwSoftness *)softness = *ew_sharpen_softness (tool_state);
}

static void
show_report (EwDialog *dialog, const void *data, const double scale)
{
  const EwSoftness *softness = data;

  /* A reduced copy is crisper than the layer. */
  if (scale < 1)
    return;

  g_autofree char *text
      = g_strdup_printf (_ ("Measured blur: %.2f pixels. Size 0 takes that."), softness->size);

  /* Of no edges, the tool's own notice tells. */
  gtk_label_set_text (((State *)ew_dialog_get_state (dialog))->size_hint,
                      softness->found ? text : "");
}

const EwPanel ew_panel_sharpen = {
  .tool = "sharpen",
  .opens_at_full_size = true,
  .view = "show",
  .state_size = sizeof (State),
  .build = build,
  .changed = changed,
  .report_size = sizeof (EwSoftness),
  .report = report,
  .show_report = show_report,
};
