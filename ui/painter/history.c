/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/painter/history.h"

#include <stdlib.h>

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/question.h"

struct EwHistory
{
  EwStrokeLog log;
  EwHistoryFunc changed;
  void *data;
  GtkWidget *row, *undo, *redo, *clear;
};

void
ew_history_publish (EwHistory *history, const EwError error, const EwRect changed)
{
  const EwStrokeLog *log = &history->log;
  size_t size;
  EwStrokes *strokes = error ? NULL : ew_stroke_log_copy (log, &size);
  g_autoptr (GBytes) bytes
      = strokes ? g_bytes_new_with_free_func (strokes, size, free, strokes) : NULL;

  if (!log->drawing)
    {
      gtk_widget_set_sensitive (history->undo, ew_stroke_log_can_step (log, -1));
      gtk_widget_set_sensitive (history->redo, ew_stroke_log_can_step (log, 1));
      gtk_widget_set_sensitive (history->clear, ew_stroke_log_count (log) > 0);
    }
  history->changed (bytes, changed, history->data);
}

static void
on_painted (void *history, const EwError error, const EwRect changed)
{
  ew_history_publish (history, error, changed);
}

EwPaper
ew_history_as_paper (EwHistory *history)
{
  return (EwPaper){ &history->log, on_painted, history };
}

void
ew_history_step (EwHistory *history, const int direction)
{
  EwRect changed = { 0 };

  if (!ew_stroke_log_can_step (&history->log, direction))
    return;
  ew_stroke_log_step (&history->log, direction, &changed);
  ew_history_publish (history, NULL, changed);
}

static void
undo (EwHistory *history)
{
  ew_history_step (history, -1);
}

static void
redo (EwHistory *history)
{
  ew_history_step (history, 1);
}

static void
clear (EwHistory *history)
{
  EwRect changed = { 0 };
  const EwError error = ew_stroke_log_clear (&history->log, &changed);

  ew_history_publish (history, error, changed);
}

static GtkWidget *
add_button (EwHistory *history, const char *id, const char *label, const char *tooltip,
            void (*action) (EwHistory *))
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (action), history);
  return ew_button_row_add (history->row, button, id, tooltip);
}

EwHistory *
ew_history_new (const EwHistoryFunc changed, void *data)
{
  EwHistory *history = g_new (EwHistory, 1);

  *history = (EwHistory){ .changed = changed, .data = data, .row = ew_button_row_new () };
  history->undo
      = add_button (history, "undo", _ ("Undo"), _ ("Take back the last stroke (Ctrl+Z)"), undo);
  history->redo = add_button (history, "redo", _ ("Redo"),
                              _ ("Bring back the stroke that was undone (Ctrl+Y)"), redo);
  history->clear = add_button (history, "clear", _ ("Clear"),
                               _ ("Remove all strokes; Undo brings them back"), clear);
  return history;
}

void
ew_history_free (EwHistory *history)
{
  ew_stroke_log_free (&history->log);
  g_free (history);
}

GtkWidget *
ew_history_get_buttons (const EwHistory *history)
{
  return history->row;
}

EwStrokeLog *
ew_history_get_log (EwHistory *history)
{
  return &history->log;
}

gboolean
ew_history_may_discard (const EwHistory *history, GtkWindow *window)
{
  return ew_stroke_log_count (&history->log) == 0 || !ew_stroke_log_can_step (&history->log, -1)
         || ew_may_discard (window, _ ("Discard the strokes?"), _ ("_Keep Painting"));
}
