/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes so far: stepping through them, and not losing them. */
#pragma once

#include "ui/painter/pointer.h"

/* `strokes` holds an EwStrokes, and is NULL if memory ran out. `changed` holds the dabs that came
 * or went. */
typedef void (*EwHistoryFunc) (GBytes *strokes, EwRect changed, void *data);

typedef struct EwHistory EwHistory;

EwHistory *ew_history_new (EwHistoryFunc changed, void *data);
void ew_history_free (EwHistory *history);

/* A row of Undo, Redo and Clear, which the caller puts in a container. */
GtkWidget *ew_history_get_buttons (const EwHistory *history);

/* Whoever changes the log publishes that, with the error that it may have ended in. */
EwStrokeLog *ew_history_get_log (EwHistory *history);
void ew_history_publish (EwHistory *history, EwError error, EwRect changed);

EwPaper ew_history_as_paper (EwHistory *history);

/* -1 undoes, 1 redoes. */
void ew_history_step (EwHistory *history, int direction);

/* Asks the user, if there are strokes to lose. */
gboolean ew_history_may_discard (const EwHistory *history, GtkWindow *window);
