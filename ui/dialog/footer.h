/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Below the controls, and always in view: what the user should know, and where the result goes. */
#pragma once

#include "ui/widgets/form.h"

/* Who has something to say. The first that has is shown, and what the preview lacks after it. */
typedef enum
{
  EW_NOTICE_OUTPUT,
  EW_NOTICE_TASK,
  EW_NOTICE_PANEL,
  EW_NOTICE_TOOL,
  EW_NOTICE_SCENE,
  EW_N_NOTICES,
} EwNoticeSource;

typedef struct
{
  /* Why `output` cannot be `choice`, translated; NULL if it can. */
  const char *(*refusal) (const char *choice, void *data);
  /* Whether some notice stands in the way of OK. */
  void (*blocked) (gboolean blocked, void *data);
  void *data;
} EwFooterListener;

typedef struct EwFooter EwFooter;

/* Offers the argument `output`, if `config` has one, in line with the controls of `form`. */
EwFooter *ew_footer_new (GObject *config, EwForm *form, const EwFooterListener *listener);
void ew_footer_free (EwFooter *footer);

/* A strip of a fixed height, which the caller places under the preview: a notice moves nothing. */
GtkWidget *ew_footer_get_notices (const EwFooter *footer);
GtkWidget *ew_footer_get_widget (const EwFooter *footer);

/* `text` is translated, or NULL for nothing. */
void ew_footer_set_notice (EwFooter *footer, EwNoticeSource source, const char *text,
                           gboolean blocks);

/* Asks again which outputs are possible. */
void ew_footer_check_output (EwFooter *footer);
