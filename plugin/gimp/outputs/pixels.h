/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The outputs that most tools share. */
#pragma once

#include "plugin/gimp/job/description.h"

extern const EwOutput ew_output_replace;
extern const EwOutput ew_output_new_layer;
extern const EwOutput ew_output_effect;

/* The choices of `output`, or NULL if the procedure has no such argument. */
const EwOutput *const *ew_procedure_outputs (const EwProcedure *description);
