/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools.h"

#include <string.h>

const EwTool *
ew_tool_find (const char *name)
{
  for (const EwTool *const *tool = ew_tools; *tool; tool++)
    if (strcmp ((*tool)->name, name) == 0)
      return *tool;
  return NULL;
}
