/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/suggestions.h"

#include "plugin/bridge/properties.h"

#define SEEN "suggestions-seen"

void
ew_suggestions_declare (GimpProcedure *procedure)
{
  gimp_procedure_add_boolean_aux_argument (procedure, SEEN, SEEN, SEEN, FALSE, G_PARAM_READWRITE);
}

/* The configuration's class belongs to this process, which serves one call. */
static void
set_default (GimpProcedureConfig *config, const char *name, const double value)
{
  GParamSpec *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (config), name);

  if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    G_PARAM_SPEC_BOOLEAN (spec)->default_value = value != 0;
  else if (G_IS_PARAM_SPEC_DOUBLE (spec))
    G_PARAM_SPEC_DOUBLE (spec)->default_value = value;
}

/* Last values with any setting changed are a user's, and keep their output and their choices. */
static gboolean
is_untouched (GimpProcedureConfig *config, const EwTool *tool)
{
  double values[EW_MAX_PARAMS];

  ew_params_get (G_OBJECT (config), tool->params, tool->n_params, values);
  for (int i = 0; i < tool->n_params; i++)
    if (values[i] != tool->params[i].initial)
      return FALSE;
  return TRUE;
}

static void
suggest_output (GimpProcedureConfig *config, const char *name)
{
  GParamSpec *output = g_object_class_find_property (G_OBJECT_GET_CLASS (config), "output");

  if (output && gimp_choice_is_valid (gimp_param_spec_choice_get_choice (output), name)
      && gimp_procedure_config_get_choice_id (config, "output") == 0)
    g_object_set (config, "output", name, NULL);
}

void
ew_suggestions_apply (GimpProcedureConfig *config, const EwTool *tool, const EwOutput *output)
{
  gboolean seen = FALSE;

  g_object_get (config, SEEN, &seen, NULL);

  const gboolean untouched = !seen && is_untouched (config, tool);

  if (untouched)
    suggest_output (config, output ? output->name : "layer-effect");
  for (const EwParam *param = tool->params; param < tool->params + tool->n_params; param++)
    if (param->suggested)
      {
        set_default (config, param->name, *param->suggested);
        if (param->type == EW_PARAM_CHOICE ? untouched : !seen)
          ew_params_set (G_OBJECT (config), param, 1, param->suggested);
      }
  set_default (config, SEEN, TRUE);
  g_object_set (config, SEEN, TRUE, NULL);
}
