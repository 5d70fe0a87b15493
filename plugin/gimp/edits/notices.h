/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What there is to say about many photos: each sentence once, with the photos' names. */
#pragma once

#include <glib.h>

typedef struct EwNotices EwNotices;

EwNotices *ew_notices_new (void);
void ew_notices_free (EwNotices *notices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwNotices, ew_notices_free)

void ew_notices_add (EwNotices *notices, const char *photo, const char *sentence);

/* For g_free(): why photos have not got an edit, under `heading`, and then where a tool has done
 * less than usual. Empty if there is nothing to say. `failures` may be NULL. */
char *ew_notices_report (const char *heading, const EwNotices *failures, const EwNotices *of_tools);
