/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/step.h"

#include <stdlib.h>

EwError
ew_check_size (const int width, const int height)
{
  if (width < 1 || height < 1)
    return N_ ("The layer has no pixels.");
  if (width > EW_MAX_SIDE || height > EW_MAX_SIDE || (long long)width * height > EW_MAX_PIXELS)
    return N_ ("The layer is too large: Edgewise takes up to 2000 megapixels, and up to 524288 "
               "pixels a side.");
  return NULL;
}

static EwError
check (const EwTool *tool, const EwRecipe *recipe)
{
  EW_TRY (ew_check_size (recipe->layer->extent.width, recipe->layer->extent.height));
  if (tool->aux.name && !tool->aux.optional && !recipe->aux)
    return N_ ("This filter needs a second layer, and none was given.");
  for (int i = 0; i < tool->n_params; i++)
    if (!ew_param_accepts (&tool->params[i], recipe->values[i]))
      return N_ ("A setting is outside its range.");
  return NULL;
}

EwError
ew_step_start (EwStep *step, EwRecipe *recipe)
{
  EW_TRY (check (step->tool, recipe));
  if (!step->state)
    step->state = calloc (1, step->tool->state_size + 1);
  recipe->state = step->state;
  return step->state ? NULL : ew_error_memory;
}

EwError
ew_step_run (EwStep *step, EwRecipe recipe, EwResult *result)
{
  *result = (EwResult){ 0 };
  EW_TRY (ew_step_start (step, &recipe));

  const EwError error = step->tool->build (&recipe, result);

  if (!error && result->field)
    return NULL;
  ew_field_unref (result->field);
  *result = (EwResult){ 0 };
  return error ? error : ew_error_memory;
}

void
ew_step_clear (EwStep *step)
{
  if (step->state && step->tool->clear_state)
    step->tool->clear_state (step->state);
  free (step->state);
  step->state = NULL;
}
