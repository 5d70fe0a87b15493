/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin's rule: in a selection, it works where no skin is found too. */
#pragma once

#include "plugin/layers/task.h"

void ew_rule_skin (const EwRequest *request, EwTask *task);
