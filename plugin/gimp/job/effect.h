/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Running a tool inside GIMP, as its GEGL operation. */
#pragma once

#include "plugin/gimp/job/run.h"

/* Whether GIMP has the module. It can only be asked about a drawable, and any will do. */
bool ew_effect_is_installed (GimpDrawable *drawable);

/* The run's tool and values as an effect for `layer`, not yet on it; NULL if GIMP refuses. */
GimpDrawableFilter *ew_effect_new (const EwRun *run, GimpDrawable *layer);

/* Whether to have GIMP filter `drawable` itself. To move a photo's pixels to the plug-in and back
 * takes longer than most filters do, but GIMP's own work cannot be cancelled or fail cleanly. So
 * this holds for short jobs that have the same result either way. */
bool ew_effect_is_quicker (const EwRun *run, GimpDrawable *drawable);

/* Replaces the pixels of `layer` at once. For a commit, where ew_effect_is_quicker() holds. */
gboolean ew_effect_merge (const EwRun *run, GimpDrawable *layer);
