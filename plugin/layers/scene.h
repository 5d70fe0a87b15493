/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the canvas will make of a task's result: the selection that it goes through, and the effects
 * below and above it. */
#pragma once

#include "plugin/layers/task.h"

/* An EwEffect whose mask is still in GIMP. */
typedef struct
{
  const EwTool *tool;
  double values[EW_MAX_PARAMS];
  GBytes *attachment;
  EwRect area;
  /* The mask is the selection over this drawable, which has the layer's size; NULL for none. */
  GimpDrawable *selected;
  double opacity;
} EwSceneEffect;

typedef struct
{
  GimpDrawable *base;     /* the snapshot if there is one, else the layer */
  GimpDrawable *snapshot; /* of the layer with the effects that only GIMP can run */
  GArray *effects;        /* of EwSceneEffect, from the bottom up */
  int n_below;
  EwSceneEffect own;  /* of which only the area, the mask and the opacity count */
  bool clips;         /* see EwBlend */
  const Babl *format; /* that the result will be stored in; NULL if it will not be */
  char *notice;       /* what is missing, translated; or NULL */

  /* Private. */
  char *key;
  gboolean has_copies; /* of what may change in GIMP unnoticed */
} EwScene;

/* For the request's task on `layer`. The masks last only as long as the request's effects stay. */
EwScene *ew_scene_new (EwRequest *request, GimpDrawable *layer);
void ew_scene_free (EwScene *scene);

/* Whether a new one would be the same. With `returned`, the user has been working in GIMP. */
gboolean ew_scene_holds (const EwScene *scene, EwRequest *request, GimpDrawable *layer,
                         gboolean returned);
