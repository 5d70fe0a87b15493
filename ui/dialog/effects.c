/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/effects.h"

#include "ui/layers/related.h"
#include "ui/layers/thumbnail.h"

static gboolean
has_effects_under (GimpDrawable *layer, const GimpDrawableFilter *edited)
{
  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (layer);
  gboolean under = !edited;

  for (int i = 0; effects && effects[i]; i++)
    {
      if (under && gimp_drawable_filter_get_visible (effects[i]))
        return TRUE;
      under |= effects[i] == edited;
    }
  return FALSE;
}

GimpDrawable *
ew_effect_input (EwEffectInput *input, GimpDrawable *layer, GimpDrawableFilter *edited)
{

  const EwRect whole = ew_drawable_extent (layer);
  EwRect selected = whole;

  if (!edited
      && !gimp_drawable_mask_intersect (layer, &selected.x, &selected.y, &selected.width,
                                        &selected.height))
    selected = whole;
  if (!GIMP_IS_LAYER (layer)
      || (ew_rect_equal (selected, whole) && !has_effects_under (layer, edited)))
    {
      ew_effect_input_clear (input);
      return layer;
    }

  const guint fingerprint = ew_thumbnail_fingerprint (layer);

  if (!input->snapshot || input->edited != edited || !ew_rect_equal (input->selected, selected)
      || input->fingerprint != fingerprint)
    {
      ew_effect_input_clear (input);
      *input = (EwEffectInput){ ew_snapshot_for_effect (layer, edited), edited, selected,
                                fingerprint };
    }
  return input->snapshot ? input->snapshot : layer;
}

void
ew_effect_input_clear (EwEffectInput *input)
{
  ew_snapshot_delete (input->snapshot);
  *input = (EwEffectInput){ 0 };
}

gboolean
ew_effects_follow (GimpDrawable *layer, const gboolean as_effect, const GimpDrawableFilter *edited)
{
  g_autofree GimpDrawableFilter **effects
      = as_effect && !edited ? NULL : gimp_drawable_get_filters (layer);

  for (int i = 0; effects && effects[i] && effects[i] != edited; i++)
    if (gimp_drawable_filter_get_visible (effects[i]))
      return TRUE;
  return FALSE;
}
