/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/outputs/pixels.h"

#include "plugin/gimp/job/render.h"
#include "plugin/gimp/outputs/deliver.h"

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
  if (ew_deliver_short_job (run, NULL))
    return TRUE;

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

const char *
ew_layer_refusal (GimpDrawable *drawable)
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
  const char *reason = ew_layer_refusal (drawable);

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

  if (!copy || ew_deliver_short_job (run, copy))
    return copy != NULL;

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
