/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The masks as the user edits them, which one is chosen, and undo for all of that. */
#pragma once

#include <libgimp/gimp.h>

#include "core/tools/local/masks.h"

typedef struct
{
  EwMasks *masks; /* with room for as many as there can be */
  int mask, part; /* the chosen ones, or -1 */
} EwEdit;

typedef struct
{
  /* The masks have changed: in `rect` of the picture, or anywhere if that is NULL. */
  void (*edited) (void *data, const EwRect *rect);
  void (*chosen) (void *data);
  void (*added) (void *data);               /* the chosen part is new */
  void (*failed) (void *data, EwError why); /* nothing has changed */
  void *data;
} EwEditorListener;

/* Only `now` and `layer` are for callers to read. */
typedef struct
{
  EwEdit now;
  GimpDrawable *layer;
  EwEditorListener listener;
  GQueue past, future; /* of EwEdit, the nearest first */
  const void *topic;
  gint64 last_change;
} EwEditor;

void ew_editor_init (EwEditor *editor, GimpDrawable *layer, const EwEditorListener *listener);
void ew_editor_clear (EwEditor *editor);

/* The chosen ones, or NULL. */
EwLocalMask *ew_editor_mask (const EwEditor *editor);
EwPart *ew_editor_part (const EwEditor *editor);

/* A number that is too high or too low takes the nearest. */
void ew_editor_choose (EwEditor *editor, int mask, int part);

/* A change goes between these two. Changes to one `topic` in quick succession, as from a slider,
 * are one step; those with a NULL topic never are. */
void ew_editor_begin (EwEditor *editor, const void *topic);
void ew_editor_end (EwEditor *editor, const EwRect *rect);

/* `direction` is -1 to undo and 1 to redo. */
gboolean ew_editor_can_step (const EwEditor *editor, int direction);
void ew_editor_step (EwEditor *editor, int direction);
void ew_editor_forget_steps (EwEditor *editor);

/* Takes `masks`, which may be NULL, in place of all. It is a step only if there was work to lose.
 */
void ew_editor_load (EwEditor *editor, const EwMasks *masks, int chosen);

/* Each of the rest is a step, and acts on what is chosen. */

void ew_editor_add_mask (EwEditor *editor, EwPartKind kind);
/* Puts a copy of `mask` at `place`, under a name that no other has. */
void ew_editor_insert_mask (EwEditor *editor, const EwLocalMask *mask, int place);
void ew_editor_move_mask (EwEditor *editor, int direction);
void ew_editor_remove_mask (EwEditor *editor);

void ew_editor_add_part (EwEditor *editor, EwPartKind kind, EwCombine combine);
void ew_editor_remove_part (EwEditor *editor);
/* From the photo, or from GIMP's selection, as that is now. */
void ew_editor_find_again (EwEditor *editor);
