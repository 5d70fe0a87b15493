/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/sharpen/sharpen.h"
#include "plugin/gimp/job/description.h"

/* The margins and the blurs grow with the size. A measured one is mostly near 1. */
static double
cost (const EwTask *task)
{
  const double size = task->values[EW_SHARPEN_SIZE];

  return 35 + 4 * size * size;
}

const EwProcedure ew_procedure_sharpen = { .tool = &ew_tool_sharpen, .cost = cost };
