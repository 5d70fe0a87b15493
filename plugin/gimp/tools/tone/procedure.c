/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone runs as Match a Look once a model layer is picked in its dialog. */
#include "core/tools/tone/tone.h"

#include "plugin/gimp/job/description.h"

static double
cost (const EwTask *task)
{
  return task->tool == &ew_tool_tone ? 45 : INFINITY;
}

const EwProcedure ew_procedure_tone
    = { .tool = &ew_tool_tone, .tool_with_aux = &ew_tool_look, .cost = cost };
