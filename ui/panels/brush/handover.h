/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brush's mask as a mask of Local Adjustments. */
#pragma once

#include "core/masks/strokes/stroke-log.h"
#include "plugin/layers/task.h"

/* Sets `*text`, for g_free(). Strokes on a second layer are left out. */
EwError ew_strokes_hand_over (const EwRequest *request, const EwStrokeLog *log, char **text);
