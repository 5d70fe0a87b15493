/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The output that adds a layer effect, or edits one. */
#pragma once

#include "plugin/gimp/job/description.h"

extern const EwOutput ew_output_effect;
