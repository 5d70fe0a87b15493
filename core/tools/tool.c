/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/tool.h"

#include <string.h>

int
ew_tool_param_index (const EwTool *tool, const char *name)
{
  for (int i = 0; i < tool->n_params; i++)
    if (strcmp (tool->params[i].name, name) == 0)
      return i;
  return -1;
}

void
ew_tool_defaults (const EwTool *tool, double values[EW_MAX_PARAMS])
{
  for (int i = 0; i < EW_MAX_PARAMS; i++)
    values[i] = i < tool->n_params ? tool->params[i].initial : 0;
}

int
ew_tool_reach_all (const double *values, const int width, const int height)
{
  (void)values;
  (void)width;
  (void)height;
  return EW_REACH_ALL;
}

void
ew_tool_suggestions (const EwTool *tool, double values[EW_MAX_PARAMS])
{
  ew_tool_defaults (tool, values);
  for (int i = 0; i < tool->n_params; i++)
    values[i] = ew_param_suggestion (&tool->params[i]);
}

bool
ew_tool_has_lengths (const EwTool *tool, const double *values)
{
  for (int i = 0; i < tool->n_params; i++)
    if (tool->params[i].in_pixels && values[i] > 0)
      return true;
  return false;
}

void
ew_tool_scale_lengths (const EwTool *tool, double *values, const double scale)
{
  for (int i = 0; i < tool->n_params; i++)
    if (tool->params[i].in_pixels)
      values[i] = fmin (fmax (scale * values[i], tool->params[i].min), tool->params[i].max);
}
