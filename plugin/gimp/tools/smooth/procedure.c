/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth's dialog offers "Edges from", which makes it the guided filter. */
#include "plugin/gimp/job/description.h"

#include "core/tools/smooth/smooth.h"

const EwProcedure ew_procedure_smooth = {
  .tool = &ew_tool_smooth,
  .tool_with_aux = &ew_tool_guided,
};
