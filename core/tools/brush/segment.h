/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Growing a few marks to whole objects, on a small picture. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/brush/cut.h"

/* What is known of a picture before there are any marks. */
typedef struct EwScene EwScene;

/* `colors` is as ew_mask_colors() gives it. The reference is not taken over. */
EwError ew_scene_new (EwField *colors, EwJob *job, EwScene **scene);
void ew_scene_free (EwScene *scene);

/* Decides every pixel that `marks` leaves open. A positive `leaning` favors the inside. */
EwError ew_scene_segment (const EwScene *scene, const uint8_t *marks, float leaning, EwJob *job,
                          uint8_t *sides);
