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
  else
    G_PARAM_SPEC_DOUBLE (spec)->default_value = value;
}

void
ew_suggestions_apply (GimpProcedureConfig *config, const EwTool *tool)
{
  gboolean seen = FALSE;

  g_object_get (config, SEEN, &seen, NULL);
  for (const EwParam *param = tool->params; param < tool->params + tool->n_params; param++)
    if (param->suggested)
      {
        set_default (config, param->name, *param->suggested);
        if (!seen)
          ew_params_set (G_OBJECT (config), param, 1, param->suggested);
      }
  set_default (config, SEEN, TRUE);
  g_object_set (config, SEEN, TRUE, NULL);
}
