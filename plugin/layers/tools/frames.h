/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The rule of Smooth Across Frames: the further layers are the frames in the target's reach. */
#pragma once

#include "plugin/layers/task.h"

void ew_rule_frames (const EwRequest *request, EwTask *task);
