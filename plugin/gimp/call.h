/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The course of a call: checks, the dialog, rendering, the commit. */
#pragma once

#include "plugin/gimp/job/description.h"

/* The choices of `output`, or NULL if the procedure has no such argument. */
const EwOutput *const *ew_procedure_outputs (const EwProcedure *description);

/* A GimpRunImageFunc. `data` is the EwProcedure. */
GimpValueArray *ew_call (GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                         GimpDrawable **drawables, GimpProcedureConfig *config, void *data);
