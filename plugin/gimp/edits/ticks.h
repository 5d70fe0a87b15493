/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Choosing the parts of an edit that are to be pasted. The ticks are a text with a 0 or a 1 for
 * each effect, followed by one for each of its masks. What lies past its end is ticked. */
#pragma once

#include "plugin/gimp/edits/edit.h"
#include "ui/edits/sheet.h"

/* Check boxes that follow and change `ticks`, which must last as long as the sheet. */
void ew_ticks_add (EwSheet *sheet, const EwEdit *edit, GString *ticks);

/* Takes out what is not ticked. Fails if nothing is left. */
gboolean ew_ticks_apply (EwEdit *edit, const char *ticks, GError **error);
