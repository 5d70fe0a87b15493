/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/presentation.h"

#include "plugin/bridge/translate.h"

/* These come first, in this order. */
static const struct
{
  const char *tool, *names[10];
} orders[] = {
  { "tone",
    { "exposure", "shadows", "highlights", "contrast", "detail", "texture", "saturation",
      "tone-map", "roll-off", "keep-white" } },
  { "denoise", { "strength", "color-strength", "specks" } },
};

/* A name is a pattern. Conditions are in GIMP's own language for them. */
static const struct
{
  const char *tool, *name, *key, *value;
} keys[] = {
  { "smooth", "radius", "unit", "pixel-distance" },
  { "smooth", "radius", "sensitive", "! whole-image" },
  { "smooth", "tolerance", "visible", "engine {shiftable, gauss-transform}" },
  { "smooth", "adaptive", "visible", "engine {sampled}" },
  { "tone", "match", "visible", "0" },
  { "tone", "keep-white", "sensitive", "tone-map {none}" },
  { "tone", "roll-off", "sensitive", "tone-map {none}" },
  { "skin", "size", "unit", "pixel-distance" },
  { "skin", "*-x", "visible", "0" },
  { "skin", "*-y", "visible", "0" },
  { "split", "radius", "unit", "pixel-distance" },
};

static const char *const on_canvas[] = { "smooth", "denoise", "tone", NULL };

int
ew_presentation_param_at (const EwTool *tool, int place)
{
  bool placed[EW_MAX_PARAMS] = { false };
  int index = -1;

  for (size_t i = 0; i < G_N_ELEMENTS (orders); i++)
    for (size_t k = 0; g_str_equal (orders[i].tool, tool->name)
                       && k < G_N_ELEMENTS (orders[i].names) && orders[i].names[k];
         k++)
      {
        const int named = ew_tool_param_index (tool, orders[i].names[k]);

        if (place-- == 0)
          return named;
        placed[named] = true;
      }
  while (place >= 0)
    place -= !placed[++index];
  return index;
}

void
ew_presentation_describe (const EwTool *tool, GParamSpec *spec)
{
  for (size_t i = 0; i < G_N_ELEMENTS (keys); i++)
    if (g_str_equal (keys[i].tool, tool->name) && g_pattern_match_simple (keys[i].name, spec->name))
      gegl_param_spec_set_property_key (spec, keys[i].key, keys[i].value);
}

void
ew_presentation_name (const EwTool *tool, GeglOperationClass *klass)
{
  const bool in_menu = g_strv_contains (on_canvas, tool->name);
  /* Translators: %s is a tool. GIMP's search lists its operation beside its dialog. */
  g_autofree char *title = g_strdup_printf (
      in_menu ? _ ("Edgewise %s on Canvas") : _ ("Edgewise %s (GEGL operation)"), _ (tool->title));
  g_autofree char *label = g_strconcat (title, "…", NULL);

  gegl_operation_class_set_key (klass, "title", title);
  if (in_menu)
    gegl_operation_class_set_keys (klass, "gimp:menu-path", "<Image>/Filters/Edgewise/On Canvas",
                                   "gimp:menu-label", label, NULL);
}

GParamSpec *
ew_presentation_announce (void)
{
  GParamSpec *spec = g_param_spec_boolean (
      "announce", _ ("Announce"),
      _ ("Say in a message what the dialog would say below its preview"), FALSE, G_PARAM_READWRITE);

  gegl_param_spec_set_property_key (spec, "visible", "0");
  return spec;
}
