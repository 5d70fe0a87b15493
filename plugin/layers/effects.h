/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer's effects, as far as GIMP tells of them or they can be found out. */
#pragma once

#include <libgimp/gimp.h>

#include "core/tools/tool.h"
#include "plugin/bridge/effect-notes.h"

typedef struct
{
  GimpDrawableFilter *filter;
  int index; /* from the bottom */
  char *name;
  gboolean visible;
  double opacity;
  GimpLayerMode mode;

  EwWiring wiring; /* where GIMP does not tell, the usual one, with a mask that may be empty */

  /* NULL unless it is one of ours. */
  const EwTool *tool;
  double values[EW_MAX_PARAMS]; /* with the lengths as they act on the layer now */
  char *stored;                 /* the text of the tool's stored attachment, or NULL */
  GBytes *attachment;           /* that on the layer as it is now, or NULL */
  EwError unreadable;           /* why there is the one, but not the other */

  /* Private. */
  char *signature;
  GimpDrawable *mask;
  char *compared_with; /* the selection that `fits` is about */
  gboolean fits;
} EwLayerEffect;

typedef struct
{
  GimpDrawable *layer;
  GPtrArray *list;     /* of EwLayerEffect, from the bottom up */
  unsigned generation; /* changes with them */
} EwEffects;

EwEffects *ew_effects_new (GimpDrawable *layer);
void ew_effects_free (EwEffects *effects);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwEffects, ew_effects_free)

/* Asks GIMP again. Only an EwLayerEffect that has not changed outlasts this. */
void ew_effects_refresh (EwEffects *effects);

/* NULL if `filter` is NULL or not on the layer. */
EwLayerEffect *ew_effects_find (const EwEffects *effects, const GimpDrawableFilter *filter);

/* See ew_snapshot_effect_mask(). It lasts as long as `effect`. NULL for none. */
GimpDrawable *ew_effects_mask (const EwEffects *effects, EwLayerEffect *effect);

/* The one that a dialog of `tool` edits unless the user picks another, or NULL: the topmost visible
 * one that was made in the present selection, or like it in none. */
EwLayerEffect *ew_effects_usual (const EwEffects *effects, const EwTool *tool);

/* GIMP keeps no undo for a plug-in's change to an effect, but does for adding and deleting one. A
 * new effect goes on top and takes the selection. So this returns NULL if `effect` and all above it
 * can be made anew, and else the first that cannot. */
EwLayerEffect *ew_effects_against_undo (const EwEffects *effects, EwLayerEffect *effect);

/* See ew_snapshot_with_effects(). */
GimpDrawable *ew_effects_snapshot (const EwEffects *effects, int count);

/* What tells a new effect of `tool` from the others in GIMP's list. */
char *ew_effects_new_name (const EwEffects *effects, const EwTool *tool,
                           gboolean ignores_selection);

/* Names up to `most` of the sliders that are not where the dialog starts, after a colon. */
void ew_append_settings (GString *text, const EwTool *tool, const double *values, int most);
