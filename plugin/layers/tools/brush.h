/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brush's rule: what the mask starts from, and what it is made of. */
#pragma once

#include "plugin/layers/task.h"

void ew_rule_brush (const EwRequest *request, EwTask *task);
