/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/merge/blend.h"

#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/tools/merge/kernels.h"

_Static_assert (EW_MERGE_MAX_SHOTS < EW_MAX_INPUTS, "the inputs are the shots and their ghosts");

static EwError
blend (const EwPlanes *in, const EwPlanes *out, const void *plan, EwScratch *scratch)
{
  (void)scratch;
  EW_SIMD_PICK (ew_merge_kernels)->blend (plan, in, out);
  return NULL;
}

EwField *
ew_field_blend_shots (const EwBracket *bracket, EwField *ghosts, const EwRect frame,
                      const EwShotBlend what)
{
  EwBlendPlan plan = { .count = bracket->count,
                       .response = bracket->response,
                       .keeps_glints = bracket->deghost > 0,
                       .motion = what == EW_SHOTS_MOTION };
  const bool small = what == EW_SHOTS_SMALL_LIGHT;
  EwField *inputs[EW_MERGE_MAX_SHOTS + 1];

  for (int i = 0; i < bracket->count; i++)
    {
      const EwShot *shot = &bracket->shots[i];

      plan.exposure[i] = exp2f (shot->stops[1]);
      for (int c = 0; c < 3; c++)
        plan.back[i][c] = exp2f (-shot->stops[c]);
      /* Beyond its frame a shot is not trusted, but its border stands in for a clipped sky. */
      inputs[i] = small ? ew_field_ref (shot->small)
                        : ew_field_warp (ew_layer_field (shot->source, frame, EW_MODEL_LINEAR),
                                         &shot->motion.full, EW_BORDER_REPEAT);
    }
  inputs[bracket->count]
      = small ? ew_field_ref (ghosts)
              : ew_field_enlarge (ew_field_ref (ghosts), ew_camera_reduction (frame), frame.width,
                                  frame.height);
  return ew_field_map (&(EwMap){ blend, 4, 0, &plan, sizeof plan }, inputs, bracket->count + 1);
}
