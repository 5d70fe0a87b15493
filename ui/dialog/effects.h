/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the preview must start from, so that it shows what the canvas will once the result is a
 * layer effect. */
#pragma once

#include "core/base/rect.h"

#include <libgimp/gimp.h>

/* Zeroed is empty. */
typedef struct
{
  GimpDrawable *snapshot;
  /* What that was made of. */
  GimpDrawableFilter *edited;
  EwRect selected;
  guint fingerprint;
} EwEffectInput;

/* `layer` itself, or a snapshot that lasts until the next call. `edited` may be NULL.  */
GimpDrawable *ew_effect_input (EwEffectInput *input, GimpDrawable *layer,
                               GimpDrawableFilter *edited);

void ew_effect_input_clear (EwEffectInput *input);

/* Whether the canvas will have effects on top of the result, which the preview does not show. */
gboolean ew_effects_follow (GimpDrawable *layer, gboolean as_effect,
                            const GimpDrawableFilter *edited);
