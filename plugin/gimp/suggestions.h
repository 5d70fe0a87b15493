/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A setting's default keeps the released look, for scripts and saved effects. The dialog starts
 * from the better value: see EwParam.suggested. */
#pragma once

#include "plugin/layers/task.h"

#include <libgimp/gimp.h>

/* Adds the hidden setting that tells whether the last values have been through a dialog with
 * suggestions. */
void ew_suggestions_declare (GimpProcedure *procedure);

/* Before the dialog opens. The suggestions replace what the user has never chosen, and become what
 * its reset button gives. */
void ew_suggestions_apply (GimpProcedureConfig *config, const EwTool *tool, const EwOutput *output);
