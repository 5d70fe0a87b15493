/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One call of a procedure.
 *
 * It has two steps. The long one renders into shadow buffers and into layers that are not yet in
 * the image. The short one, the commit, puts these in place as one undo step. An error, Cancel
 * (which kills the plug-in) or a crash in the first step therefore leaves no trace. */
#pragma once

#include <libgimp/gimp.h>

#include "core/tools/session.h"
#include "plugin/gimp/job/changes.h"
#include "plugin/gimp/job/watch.h"
#include "plugin/layers/task.h"

/* Predicted nanoseconds a pixel on one fast core; INFINITY where the task may be refused. */
typedef double (*EwCostFunc) (const EwTask *task);

typedef struct EwRun
{
  GimpRunMode mode;
  GimpImage *image;
  GimpDrawable **drawables; /* ends with NULL; all valid, in the image and not indexed */
  int n_drawables;

  EwRequest request;
  EwTask task;     /* what ew_render_new() renders: see ew_run_aim(). Hooks may change its values */
  EwCostFunc cost; /* may be NULL */

  bool notices_fail;  /* the tool has nothing to give if it has something to say */
  const char *notice; /* what the last render had to say, untranslated; or NULL */
  int ticket;         /* for the effects that it adds: see EW_TICKET */

  GimpImage *new_image; /* that the run has made, and that goes if the run fails; or NULL */
  EwChanges changes;    /* of the commit, so far */

  /* Private. */
  double progress_start, progress_span;
  GArray *commits, *watches;
  GPtrArray *new_items;
} EwRun;

/* What every procedure does first, and last. The second takes over `error`, which is NULL also
 * where the user has cancelled. */
void ew_call_start (GimpProcedure *procedure);
GimpValueArray *ew_return_values (GimpProcedure *procedure, gboolean done, GError *error);

/* By its type and size. */
gboolean ew_drawable_can_be_filtered (GimpDrawable *drawable, GError **error);

/* Works out the task for `target`, one of the drawables. */
gboolean ew_run_aim (EwRun *run, GimpDrawable *target, GError **error);

/* Runs inside the undo group. Returns FALSE if a call to GIMP failed; what the run has changed
 * through its `changes` is then taken back. */
typedef gboolean (*EwCommitFunc) (EwRun *run, void *data);

/* Queues a change to the image. `free_data` may be NULL; it is called whether or not `func` is. */
void ew_run_on_commit (EwRun *run, EwCommitFunc func, void *data, GDestroyNotify free_data);

/* Makes the commit fail, before it changes anything, if `drawable` changes from now on. For `scope`
 * see watch.h. */
void ew_run_watch (EwRun *run, GimpDrawable *drawable, int scope);

/* Has a new layer or channel deleted at the end, unless a commit has put it in the image. */
void ew_run_adopt (EwRun *run, GimpItem *item);

/* Gives the following renders part `index` of `count` equal parts of the progress bar. */
void ew_run_set_part (EwRun *run, int index, int count);

/* Makes the queued changes: all of them, or none. */
gboolean ew_run_commit (EwRun *run, GError **error);

void ew_run_clear (EwRun *run);

/* Each sets `error` and returns FALSE: with a translated message, or with GIMP's reason for the
 * last call that failed. */
gboolean ew_fail (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
gboolean ew_fail_in_gimp (GError **error);

/* Returns whether `problem` is NULL, and else sets `error` to its translation. */
gboolean ew_succeeded (EwError problem, GError **error);
