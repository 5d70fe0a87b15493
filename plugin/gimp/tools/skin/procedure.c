/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/skin/skin.h"
#include "plugin/gimp/job/description.h"

/* The tool itself knows of no selection. */
static void
adjust (EwRun *run)
{
  if (!gimp_selection_is_empty (run->image))
    run->values[EW_SKIN_ANYWHERE] = 1;
}

const EwProcedure ew_procedure_skin = {
  .tool = &ew_tool_skin,
  .adjust = adjust,
  .per_photo = { EW_SKIN_MARK, 4 * EW_SKIN_MARKS, false },
};
