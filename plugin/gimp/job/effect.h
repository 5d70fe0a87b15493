/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool as a GEGL operation inside GIMP. */
#pragma once

#include "plugin/gimp/job/run.h"

/* Whether GIMP has the module. It can only be asked about a drawable, and any will do. */
bool ew_effect_is_installed (GimpDrawable *drawable);

/* An operation cannot return an error, and passes its input on instead. This is how often that has
 * happened in GIMP. Any layer will do. */
int ew_effect_count_failures (GimpDrawable *layer);

/* What the effects with this EW_TICKET have said while they were computed: in turn a tool's title
 * and its notice. Any layer will do. For g_strfreev(). */
char **ew_effect_get_notices (GimpDrawable *layer, int ticket);

/* An effect for `layer`, not yet on it. NULL if GIMP refuses, or has an older module. */
GimpDrawableFilter *ew_effect_new (GimpDrawable *layer, const EwTool *tool, const double *values,
                                   const char *name);

/* For an effect that stays: the values, and the likeness that their lengths follow the layer by.
 * GIMP gets them when the effect is appended or updated. */
void ew_effect_set (GimpDrawableFilter *effect, GimpDrawable *layer, const EwTool *tool,
                    const double *values, const char *stored);
