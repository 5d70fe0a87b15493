/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Growing a few marks to whole objects, on a small picture. */
#pragma once

#include "core/fields/field.h"
#include "core/tools/mask/cut.h"

/* What is known of a picture before there are any marks. */
typedef struct EwScene EwScene;

/* `colours` is as ew_mask_colours() gives it. The reference is not taken over. */
EwError ew_scene_new (EwField *colours, EwJob *job, EwScene **scene);
void ew_scene_free (EwScene *scene);

/* Decides every pixel that `marks` leaves open. A positive `leaning` favours the inside. */
EwError ew_scene_segment (const EwScene *scene, const uint8_t *marks, float leaning, EwJob *job,
                          uint8_t *sides);
