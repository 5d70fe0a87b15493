/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An edit: a layer's Edgewise effects, without what was measured or found on its photo. */
#pragma once

#include "plugin/gimp/edits/masks.h"
#include "plugin/layers/effects.h"

typedef struct
{
  const EwTool *tool;
  double values[EW_MAX_PARAMS];
  GBytes *attachment; /* for a layer of the edit's size; or NULL */
  double opacity;
  GimpLayerMode mode;
} EwEditStep;

typedef struct
{
  int width, height;
  GArray *steps; /* of EwEditStep, from the bottom up */
} EwEdit;

/* With no steps. */
EwEdit *ew_edit_new (int width, int height);
void ew_edit_free (EwEdit *edit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwEdit, ew_edit_free)

static inline EwEditStep *
ew_edit_step (const EwEdit *edit, const guint index)
{
  return &g_array_index (edit->steps, EwEditStep, index);
}

/* Gives the step a copy of its masks, to be changed. NULL when out of memory. */
EwMasks *ew_edit_step_own_masks (EwEditStep *step);

/* Has at least one step. Sets `*left_out` to a sentence on the visible effects that cannot be part
 * of it, or to NULL. */
EwEdit *ew_edit_from_layer (GimpDrawable *layer, char **left_out, GError **error);

/* Whether something in it was painted, clicked or selected on its own photo. */
gboolean ew_edit_step_has_handwork (const EwEditStep *step);
gboolean ew_edit_has_handwork (const EwEdit *edit);

/* Takes that out, with the masks that are nothing without it. Fails if no step is left. */
gboolean ew_edit_drop_handwork (EwEdit *edit, GError **error);

/* The attachment of a step, stretched over `layer`. */
EwError ew_edit_place (const EwEdit *edit, const EwEditStep *step, GimpDrawable *layer,
                       GBytes **attachment);

/* A line for each step, with its tool and what is set. For g_free(). */
char *ew_edit_describe (const EwEdit *edit, gboolean may_lose_strokes);
