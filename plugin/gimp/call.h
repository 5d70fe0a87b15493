/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The course of a call: checks, the dialog, rendering, the commit. */
#pragma once

#include <libgimp/gimp.h>

/* A GimpRunImageFunc. `data` is the EwProcedure. */
GimpValueArray *ew_call (GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
                         GimpDrawable **drawables, GimpProcedureConfig *config, void *data);
