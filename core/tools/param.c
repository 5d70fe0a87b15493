/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/param.h"

#include <math.h>

bool
ew_param_accepts (const EwParam *param, const double value)
{
  if (param->type != EW_PARAM_REAL && value != floor (value))
    return false;
  if (param->type == EW_PARAM_BOOL)
    return value == 0 || value == 1;
  if (param->type != EW_PARAM_CHOICE)
    return value >= param->min && value <= param->max;

  int count = 0;

  while (param->choices[count].name)
    count++;
  return value >= 0 && value < count;
}
