/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which layers and which values a run uses. The dialog's preview and OK both ask here, so they
 * cannot disagree. */
#pragma once

#include <libgimp/gimp.h>

#include "plugin/layers/effects.h"

#define EW_TASK_MAX_AUX 32

struct EwRun;

typedef enum
{
  EW_OUTPUT_PIXELS, /* they lie under the layer's effects */
  EW_OUTPUT_EFFECT,
  EW_OUTPUT_MASK,
} EwOutputKind;

/* One choice of the `output` argument. */
typedef struct
{
  const char *name;  /* public */
  const char *label; /* untranslated */
  EwOutputKind kind;
  bool within_selection; /* then a selection that misses every drawable is refused */
  /* Why `drawable` cannot have this output, translated, or NULL. May itself be NULL. */
  const char *(*refusal) (GimpDrawable *drawable);
  /* Renders the run's task, and leaves the change to ew_run_on_commit(). */
  gboolean (*write) (struct EwRun *run, GimpDrawable *drawable, GError **error);
} EwOutput;

/* Why one of `drawables`, which end with NULL, cannot have `output`; or NULL. */
const char *ew_output_refusal (const EwOutput *output, GimpDrawable *const *drawables);

typedef struct
{
  const EwTool *tool;
  double values[EW_MAX_PARAMS];
  GimpDrawable *layer;
  GimpDrawable *aux[EW_TASK_MAX_AUX]; /* any may be NULL */
  int n_aux;
  const char *problem; /* why it cannot run, translated; or NULL */
} EwTask;

typedef struct EwRequest EwRequest;

/* Changes the task of a tool that does not simply take the target, the second layer and the
 * settings as they are. */
typedef void (*EwRule) (const EwRequest *request, EwTask *task);

/* What the user, or a script, has asked for. */
struct EwRequest
{
  const EwTool *tool;
  const EwTool *tool_with_aux;    /* that runs in its place if there is a second layer; or NULL */
  EwRule rule;                    /* may be NULL */
  const EwOutput *const *outputs; /* ends with NULL; NULL if there is no such argument */
  /* It has a property for each of the tool's parameters, and perhaps `output`. */
  GimpProcedureConfig *config;

  GimpDrawable **drawables;   /* then NULL */
  GimpDrawable *target;       /* the one of them that the task is for */
  GimpDrawable *aux;          /* the second layer, or NULL */
  EwEffects *effects;         /* the target's; NULL until they are needed */
  GimpDrawableFilter *edited; /* that takes the values, in place of a new effect; or NULL */
  GBytes *attachment;         /* for ew_session_attach(), from the dialog; or NULL */
};

/* The chosen one, or NULL if there are none. */
const EwOutput *ew_request_output (const EwRequest *request);

/* The effects of `layer`, as they were when they were last refreshed. */
EwEffects *ew_request_effects (EwRequest *request, GimpDrawable *layer);

/* NULL for none, also if it has been deleted. */
EwLayerEffect *ew_request_edited (const EwRequest *request);

EwTask ew_request_task (const EwRequest *request);

void ew_request_clear (EwRequest *request);
