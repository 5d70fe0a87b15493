/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Buttons that set several settings at once. */
#pragma once

#include <gtk/gtk.h>

#include "core/tools/tool.h"

/* Settings that go together. Those that a look does not name return to where the dialog starts. */
typedef struct
{
  const char *label, *blurb; /* untranslated */
  struct
  {
    const char *name;
    double value;
  } settings[8];
} EwLook;

/* A button for each look, which stays down while `config` matches it. `looks` is copied. */
GtkWidget *ew_looks_new (GObject *config, const EwTool *tool, const EwLook *looks, int count);
