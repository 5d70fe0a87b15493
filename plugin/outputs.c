/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The outputs that most tools share. */
#include "plugin/effect.h"
#include "plugin/procedure.h"
#include "plugin/render.h"

#include "plugin/gegl/translate.h"

/* A group's lock holds for all that is in it, and a layer's for its mask. */
static bool
is_locked (GimpItem *item)
{
  if (item && gimp_item_is_layer_mask (item))
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));
  for (; item; item = gimp_item_get_parent (item))
    if (gimp_item_get_lock_content (item))
      return true;
  return false;
}

static const char *
replace_refusal (GimpDrawable *drawable)
{
  if (gimp_item_is_group (GIMP_ITEM (drawable)))
    return _ ("A layer group has no pixels of its own to replace.");
  if (is_locked (GIMP_ITEM (drawable)))
    return _ ("The layer’s pixels are locked.");
  return NULL;
}

static gboolean
write_replace (EwRun *run, GimpDrawable *drawable, GError **error)
{
  if (ew_effect_is_quicker (run, drawable))
    return ew_render_replace (run, NULL, drawable, error);

  g_autoptr (EwRender) render = ew_render_new (run, drawable, error);

  return render && ew_render_replace (run, render->session, drawable, error);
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

  if (!reason && is_locked (gimp_item_get_parent (GIMP_ITEM (drawable))))
    return _ ("The pixels of the layer’s group are locked.");
  return reason;
}

static gboolean
write_new_layer (EwRun *run, GimpDrawable *drawable, GError **error)
{
  if (ew_effect_is_quicker (run, drawable))
    return ew_render_new_layer (run, NULL, GIMP_LAYER (drawable), error);

  g_autoptr (EwRender) render = ew_render_new (run, drawable, error);

  return render && ew_render_new_layer (run, render->session, GIMP_LAYER (drawable), error);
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
  if (!ew_effect_is_installed ())
    return _ ("Layer effects need Edgewise’s GEGL module, which is not installed.");
  if (is_locked (GIMP_ITEM (drawable)))
    return _ ("The layer’s pixels are locked.");
  return NULL;
}

typedef struct
{
  GimpDrawable *layer;
  GimpDrawableFilter *filter;
} Effect;

static gboolean
append_effect (EwRun *run G_GNUC_UNUSED, void *data)
{
  const Effect *effect = data;

  /* It returns nothing, even when GIMP refuses. */
  gimp_drawable_append_filter (effect->layer, effect->filter);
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
