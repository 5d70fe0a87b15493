/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Choosing a saved edit in a dialog, which shows what it holds. */
#pragma once

#include "ui/edits/sheet.h"

/* For the sheet's GFile argument `name`. `without` is shown while no file is chosen. */
void ew_edit_add_chooser (EwSheet *sheet, GimpProcedureConfig *config, const char *name,
                          const char *without);
