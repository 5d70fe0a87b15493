/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What there is to say about many photos: each sentence once, with the photos' names. */
#pragma once

#include <glib.h>

typedef struct EwNotices EwNotices;

EwNotices *ew_notices_new (void);
void ew_notices_free (EwNotices *notices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwNotices, ew_notices_free)

/* `title` is the tool's, or NULL. All three are as they are to be shown. */
void ew_notices_add (EwNotices *notices, const char *photo, const char *title, const char *notice);

/* Adds a paragraph to `text` for each sentence. */
void ew_notices_write (const EwNotices *notices, GString *text);
