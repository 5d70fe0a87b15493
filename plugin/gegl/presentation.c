/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/presentation.h"

#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"

int
ew_presentation_param_at (const EwTool *tool, int place)
{
  for (int rank = 1; rank <= EW_MAX_PARAMS; rank++)
    for (int i = 0; i < tool->n_params; i++)
      if (ew_param_rank (&tool->params[i]) == rank && place-- == 0)
        return i;
  g_return_val_if_reached (0);
}

GParamSpec *
ew_presentation_property (const EwTool *tool, const int place, const char *type_prefix)
{
  const EwParam *param = &tool->params[ew_presentation_param_at (tool, place)];
  GParamSpec *spec = ew_param_spec_new (
      param, tool->is_effect ? ew_param_suggestion (param) : param->initial, type_prefix);

  if (param->in_pixels)
    gegl_param_spec_set_property_key (spec, "unit", "pixel-distance");
  if (param->shown_if)
    gegl_param_spec_set_property_key (spec, "visible", param->shown_if);
  if (param->enabled_if)
    gegl_param_spec_set_property_key (spec, "sensitive", param->enabled_if);
  return spec;
}

void
ew_presentation_name (const EwTool *tool, GeglOperationClass *klass)
{
  const bool is_on_canvas = tool->is_effect && !tool->dialog_only;
  /* Translators: %s is a tool. GIMP's search lists its operation beside its dialog. */
  g_autofree char *title = g_strdup_printf (is_on_canvas ? _ ("Edgewise %s on Canvas")
                                                         : _ ("Edgewise %s (GEGL operation)"),
                                            _ (tool->title));
  g_autofree char *label = g_strconcat (title, "…", NULL);

  gegl_operation_class_set_key (klass, "title", title);
  if (is_on_canvas)
    gegl_operation_class_set_keys (klass, "gimp:menu-path", "<Image>/Filters/Edgewise/On Canvas",
                                   "gimp:menu-label", label, NULL);
}

/* GIMP shows a string as a message, and not in an entry, only if it is marked as an error. */
GParamSpec *
ew_presentation_hint (const EwTool *tool)
{
  GParamSpec *spec = g_param_spec_string ("hint", _ ("Edit it in Filters > Edgewise"),
                                          _ ("Shown in GIMP’s own dialog"), _ (tool->dialog_only),
                                          G_PARAM_READWRITE);

  gegl_param_spec_set_property_key (spec, "error", "true");
  return spec;
}

GParamSpec *
ew_presentation_hide (GParamSpec *spec)
{
  gegl_param_spec_set_property_key (spec, "visible", "0");
  return spec;
}
