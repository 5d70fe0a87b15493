/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/task.h"

#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/related.h"

const char *
ew_output_refusal (const EwOutput *output, GimpDrawable *const *drawables)
{
  bool selected = !output->within_selection;

  for (; *drawables; drawables++)
    {
      const char *reason = output->refusal ? output->refusal (*drawables) : NULL;
      EwRect rect;

      if (reason)
        return reason;
      selected = selected || ew_selected_rect (*drawables, &rect);
    }
  return selected ? NULL : _ ("The selection does not touch the layer.");
}

const EwOutput *
ew_request_output (const EwRequest *request)
{
  return request->outputs
             ? request->outputs[gimp_procedure_config_get_choice_id (request->config, "output")]
             : NULL;
}

EwEffects *
ew_request_effects (EwRequest *request, GimpDrawable *layer)
{
  if (request->effects && request->effects->layer != layer)
    g_clear_pointer (&request->effects, ew_effects_free);
  if (!request->effects)
    request->effects = ew_effects_new (layer);
  return request->effects;
}

EwLayerEffect *
ew_request_edited (const EwRequest *request)
{
  return request->effects ? ew_effects_find (request->effects, request->edited) : NULL;
}

EwTask
ew_request_task (const EwRequest *request)
{
  EwTask task = {
    .tool = request->aux && request->tool_with_aux ? request->tool_with_aux : request->tool,
    .layer = request->target,
    .aux = { request->aux },
    .n_aux = request->aux ? 1 : 0,
  };

  ew_params_get (G_OBJECT (request->config), task.tool->params, task.tool->n_params, task.values);
  if (request->rule)
    request->rule (request, &task);
  return task;
}

void
ew_request_clear (EwRequest *request)
{
  g_clear_pointer (&request->effects, ew_effects_free);
  g_clear_pointer (&request->attachment, g_bytes_unref);
}
