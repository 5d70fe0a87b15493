/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The outputs that change pixels. */
#pragma once

#include "plugin/gimp/job/description.h"

extern const EwOutput ew_output_replace;
extern const EwOutput ew_output_new_layer;

/* Why `drawable` is not a layer that can have a copy or an effect, or NULL. */
const char *ew_layer_refusal (GimpDrawable *drawable);
