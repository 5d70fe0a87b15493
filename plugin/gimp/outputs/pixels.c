/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/outputs/pixels.h"

#include "plugin/gimp/job/effect.h"
#include "plugin/gimp/job/render.h"
#include "plugin/gimp/outputs/deliver.h"

#include "core/tools.h"
#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/layers.h"

static const char *
replace_refusal (GimpDrawable *drawable)
{
  if (gimp_item_is_group (GIMP_ITEM (drawable)))
    return _ ("A layer group has no pixels of its own to replace.");
  if (ew_item_is_locked (GIMP_ITEM (drawable)))
    return _ ("The layer’s pixels are locked.");
  return NULL;
}

static gboolean
write_replace (EwRun *run, GimpDrawable *drawable, GError **error)
{
  if (ew_effect_is_quicker (run, drawable))
    return ew_deliver_in_place (run, NULL, drawable, error);

  g_autoptr (EwRender) render = ew_render_new (run, drawable, error);

  return render && ew_deliver_in_place (run, render->session, drawable, error);
}

const EwOutput ew_output_replace = {
  .name = "replace",
  .label = N_ ("Replace the pixels"),
  .within_selection = true,
  .refusal = replace_refusal,
  .write = write_replace,
};

static const char *
layer_refusal (GimpDrawable *drawable)
{
  if (!gimp_item_is_layer (GIMP_ITEM (drawable)))
    return _ ("A mask or a channel can only have its pixels replaced.");
  if (gimp_layer_is_floating_sel (GIMP_LAYER (drawable)))
    return _ ("A floating selection can only have its pixels replaced.");
  return NULL;
}

static const char *
new_layer_refusal (GimpDrawable *drawable)
{
  const char *reason = layer_refusal (drawable);

  if (!reason && ew_item_is_locked (gimp_item_get_parent (GIMP_ITEM (drawable))))
    return _ ("The pixels of the layer’s group are locked.");
  if (!reason && ew_group_blends_through (GIMP_ITEM (drawable)))
    return _ ("The group is in Pass through mode, and its layers blend with those below it. No "
              "single layer can look the same: give the group another mode.");
  return reason;
}

static gboolean
write_new_layer (EwRun *run, GimpDrawable *drawable, GError **error)
{
  GimpLayer *copy = ew_deliver_copy (run, GIMP_LAYER (drawable), error);

  if (!copy || ew_effect_is_quicker (run, drawable))
    return ew_deliver_as_layer (run, NULL, copy, GIMP_LAYER (drawable), error);

  g_autoptr (EwRender) render = ew_render_new (run, GIMP_DRAWABLE (copy), error);

  return render && ew_deliver_as_layer (run, render->session, copy, GIMP_LAYER (drawable), error);
}

const EwOutput ew_output_new_layer = {
  .name = "new-layer",
  .label = N_ ("New layer"),
  .within_selection = true,
  .refusal = new_layer_refusal,
  .write = write_new_layer,
};

static const char *
effect_refusal (GimpDrawable *drawable)
{
  const char *reason = layer_refusal (drawable);

  if (reason)
    return reason;
  if (!ew_effect_is_installed (drawable))
#ifdef __APPLE__
    return _ ("Layer effects need Edgewise’s GEGL module, which GIMP for macOS loads only from "
              "inside its own app. See “Installing” in the manual.");
#else
    return _ ("Layer effects need Edgewise’s GEGL module, which GIMP has not loaded. Run "
              "Edgewise’s installer and restart GIMP; an AppImage cannot load it.");
#endif

  if (ew_item_is_locked (GIMP_ITEM (drawable)))
    return _ ("The layer’s pixels are locked.");
  return NULL;
}

typedef struct
{
  GimpDrawable *layer;
  GimpDrawableFilter *filter;
} Effect;

static gboolean
append_effect (EwRun *run, void *data)
{
  const Effect *effect = data;

  return ew_edit_append_effect (&run->edits, effect->layer, effect->filter);
}

static gboolean
update_effect (EwRun *run, void *data G_GNUC_UNUSED)
{
  if (!gimp_drawable_filter_is_valid (run->effect))
    return FALSE;
  ew_params_set (G_OBJECT (gimp_drawable_filter_get_config (run->effect)), run->tool->params,
                 run->tool->n_params, run->values);
  gimp_drawable_filter_update (run->effect);
  return gimp_pdb_get_last_status (gimp_get_pdb ()) == GIMP_PDB_SUCCESS;
}

static gboolean
write_effect (EwRun *run, GimpDrawable *drawable, GError **error)
{
  if (run->tool->aux.name)
    return ew_fail (error, _ ("GIMP cannot keep a layer effect that uses a second layer."));

  /* Settings that the tool refuses should be an error now, not an effect that does nothing. */
  g_autoptr (EwRender) trial = ew_render_new (run, drawable, error);

  if (!trial)
    return FALSE;

  if (run->effect)
    {
      ew_run_on_commit (run, update_effect, NULL, NULL);
      return TRUE;
    }

  const Effect effect = { drawable, ew_effect_new (run, drawable) };

  if (!effect.filter)
    return ew_fail_in_gimp (error);
  ew_run_on_commit (run, append_effect, g_memdup2 (&effect, sizeof effect), g_free);
  return TRUE;
}

const EwOutput ew_output_effect = {
  .name = "layer-effect",
  .label = N_ ("Editable layer effect"),
  .within_selection = true,
  .refusal = effect_refusal,
  .write = write_effect,
};

const EwOutput *const *
ew_procedure_outputs (const EwProcedure *description)
{
  static const EwOutput *const all[]
      = { &ew_output_replace, &ew_output_new_layer, &ew_output_effect, NULL };
  static const EwOutput *const merged[] = { &ew_output_replace, &ew_output_new_layer, NULL };
  const EwTool *tool = description->tool;

  if (description->outputs || description->apply)
    return description->outputs;
  /* GIMP keeps no effect that has a second input. */
  return ew_tool_find (tool->name) && !tool->aux.name ? all : merged;
}
