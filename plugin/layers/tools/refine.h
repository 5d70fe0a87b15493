/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refine Edge's rule: the rough mask is the picked layer, else the selection, else the mask. */
#pragma once

#include "plugin/layers/task.h"

void ew_rule_refine (const EwRequest *request, EwTask *task);
