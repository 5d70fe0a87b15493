/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/job/effect.h"

#include "plugin/bridge/properties.h"
#include "plugin/layers/snapshot.h"

bool
ew_effect_is_installed (GimpDrawable *drawable)
{
  static bool asked, installed;

  if (asked)
    return installed;

  /* The module brings all operations or none, and older ones lack this. */
  GimpDrawableFilter *probe = gimp_drawable_filter_new (drawable, EW_PASTE_OPERATION, "");

  asked = true;
  installed = probe != NULL;
  if (probe)
    gimp_drawable_filter_delete (probe);
  return installed;
}

static void
ask_module (GimpDrawable *layer, const char *name, void *answer)
{
  GimpDrawableFilter *probe = gimp_drawable_filter_new (layer, EW_PASTE_OPERATION, "");

  if (!probe)
    return;
  g_object_get (gimp_drawable_filter_get_config (probe), name, answer, NULL);
  gimp_drawable_filter_delete (probe);
}

int
ew_effect_count_failures (GimpDrawable *layer)
{
  int count = 0;

  ask_module (layer, EW_FAILURES, &count);
  return count;
}

char **
ew_effect_get_notices (GimpDrawable *layer, const int ticket)
{
  g_autofree char *text = NULL, *start = g_strdup_printf ("%d\n", ticket);

  ask_module (layer, EW_NOTICES, (void *)&text);
  return g_strsplit (text && g_str_has_prefix (text, start) ? text + strlen (start) : "", "\n", 0);
}

GimpDrawableFilter *
ew_effect_new (GimpDrawable *layer, const EwTool *tool, const double *values, const char *name)
{
  g_autofree char *operation = g_strconcat ("edgewise:", tool->name, NULL);
  GimpDrawableFilter *effect = gimp_drawable_filter_new (layer, operation, name);
  GObject *config = effect ? G_OBJECT (gimp_drawable_filter_get_config (effect)) : NULL;

  if (config
      && g_object_class_find_property (G_OBJECT_GET_CLASS (config),
                                       tool->params[tool->n_params - 1].name))
    {
      ew_params_set (config, tool->params, tool->n_params, values);
      return effect;
    }
  g_clear_pointer (&effect, gimp_drawable_filter_delete);
  return NULL;
}

void
ew_effect_set (GimpDrawableFilter *effect, GimpDrawable *layer, const EwTool *tool,
               const double *values, const char *stored)
{
  GObject *config = G_OBJECT (gimp_drawable_filter_get_config (effect));
  EwLikeness likeness;
  g_autofree char *text
      = ew_tool_has_lengths (tool, values) && ew_snapshot_likeness (layer, &likeness)
            ? ew_likeness_to_text (&likeness)
            : NULL;

  ew_params_set (config, tool->params, tool->n_params, values);
  g_object_set (config, EW_MADE_FOR, text ? text : "", NULL);
  if (tool->stored.name)
    g_object_set (config, tool->stored.name, stored ? stored : "", NULL);
}
