/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A small dialog with no preview, for the commands that take an edit to other photos. */
#pragma once

#include <libgimp/gimpui.h>

#include "ui/widgets/form.h"

typedef struct EwSheet EwSheet;

/* Its controls follow and set `config`. `accept` labels the button that says yes. */
EwSheet *ew_sheet_new (GimpProcedureConfig *config, const char *title, const char *accept);
void ew_sheet_free (EwSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwSheet, ew_sheet_free)

/* For adding arguments other than files. */
EwForm *ew_sheet_get_form (const EwSheet *sheet);

/* Gives a label the lines of a sheet. */
void ew_sheet_wrap (GtkLabel *label);

/* What an edit holds, or else a hint. */
GtkLabel *ew_sheet_add_text (EwSheet *sheet, const char *text, gboolean is_contents);

/* For the GFile argument `name`. A file is looked for in `start` at first, and has `extension`. */
void ew_sheet_add_file (EwSheet *sheet, const char *name, GFile *start, const char *extension);
void ew_sheet_add_folder (EwSheet *sheet, const char *name);

/* Returns whether the user has accepted. The dialog stays, and can be run again. */
gboolean ew_sheet_run (EwSheet *sheet);

/* Says why what was accepted cannot be done. */
void ew_sheet_set_problem (EwSheet *sheet, const char *problem);

/* Asks for a file to save to, with a check box for the argument `option` unless that is NULL. */
GFile *ew_ask_for_new_file (GimpProcedureConfig *config, const char *title, GFile *start,
                            const char *extension, const char *note, const char *option);
