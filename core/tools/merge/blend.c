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

static EwError
take_roots (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch)
{
  (void)args, (void)scratch;
  EW_SIMD_PICK (ew_merge_kernels)->roots (in, out);
  return NULL;
}

/* Beyond its frame a shot is not trusted, but its border stands in for a clipped sky. */
static EwField *
open_shot (const EwShot *shot, const EwRect frame)
{
  EwField *field = ew_layer_field (shot->source, frame, EW_MODEL_LINEAR);

  if (shot->motion.shift == 0)
    return field;
  return ew_field_warp (ew_field_map (&(EwMap){ .func = take_roots, .channels = 4 }, &field, 1),
                        &shot->motion.full, EW_BORDER_REPEAT);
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
      plan.as_roots[i] = !small && shot->motion.shift != 0;
      inputs[i] = small ? ew_field_ref (shot->small) : open_shot (shot, frame);
    }
  inputs[bracket->count]
      = small ? ew_field_ref (ghosts)
              : ew_field_enlarge (ew_field_ref (ghosts), ew_camera_reduction (frame), frame.width,
                                  frame.height);
  return ew_field_map (&(EwMap){ blend, 4, 0, &plan, sizeof plan }, inputs, bracket->count + 1);
}
