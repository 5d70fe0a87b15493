/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth's dialog offers "Edges from", which makes it the guided filter. */
#include "plugin/gimp/job/description.h"

#include "core/tools/smooth/smooth.h"

/* A guide is converted too, and the values are filtered beside it. */
static double
cost (const EwTask *task)
{
  return (1 + task->n_aux) * ew_smooth_cost (task->values);
}

const EwProcedure ew_procedure_smooth
    = { .tool = &ew_tool_smooth, .tool_with_aux = &ew_tool_guided, .cost = cost };

const EwProcedure ew_procedure_guided = { .tool = &ew_tool_guided, .cost = cost };
