/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Applying an edit to each photo in a folder. A result gets its name only once it is whole, and
 * never that of an original. */
#pragma once

#include "plugin/gimp/edits/edit.h"
#include "plugin/gimp/edits/notices.h"

typedef struct
{
  const EwEdit *edit;
  GFile *source, *target;
  const char *extension; /* of the results, with its dot; NULL keeps each photo's */
  int quality;
  gboolean overwrites; /* what is in the target already */
} EwFolderOptions;

typedef struct
{
  EwFolderOptions options; /* what they point to must last as long */
  GPtrArray *names;        /* of the photos, in order */
  guint next, done, skipped;
  GPtrArray *failures; /* a line for each: the name, and why. Those that were skipped come last */
  EwNotices *reasons;  /* the same, by their reasons */
  EwNotices *notices;  /* of the tools */

  /* Private. */
  GHashTable *protected;
  GFile *workshop;
} EwFolderJob;

/* Lists the photos, and makes the target if it is missing. */
EwFolderJob *ew_folder_job_new (const EwFolderOptions *options, GError **error);
void ew_folder_job_free (EwFolderJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwFolderJob, ew_folder_job_free)

/* Does the photo `next`, or notes why not. */
void ew_folder_job_step (EwFolderJob *job);
