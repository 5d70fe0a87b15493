/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/edits/batch.h"

#include <libgimp/gimpui.h>

#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

#define LINE_LENGTH 60
#define LIST_HEIGHT 320
#define INTERVAL_MS 100

typedef struct
{
  const EwBatch *batch;
  GtkWidget *window, *button, *bar;
  GtkLabel *status;
  GMainLoop *loop;
  /* Atomic. */
  int current, is_cancelled, is_over;
} Window;

static void *
work (void *data)
{
  Window *self = data;

  for (int i = 0; i < (int)self->batch->names->len && !g_atomic_int_get (&self->is_cancelled); i++)
    {
      g_atomic_int_set (&self->current, i);
      self->batch->step (self->batch->data);
    }
  g_atomic_int_set (&self->is_over, TRUE);
  return NULL;
}

static gboolean
follow (void *data)
{
  Window *self = data;
  const int current = g_atomic_int_get (&self->current), count = (int)self->batch->names->len;
  g_autofree char *name = g_filename_display_name (self->batch->names->pdata[current]);
  g_autofree char *text
      = g_atomic_int_get (&self->is_cancelled)
            ? g_strdup_printf (_ ("Stopping after %s…"), name)
            : g_strdup_printf (_ ("Photo %d of %d: %s"), current + 1, count, name);

  gtk_label_set_text (self->status, text);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar), (double)current / count);
  if (!g_atomic_int_get (&self->is_over))
    return G_SOURCE_CONTINUE;
  g_main_loop_quit (self->loop);
  return G_SOURCE_REMOVE;
}

/* Also keeps the window when the user closes it. */
static gboolean
cancel (Window *self)
{
  g_atomic_int_set (&self->is_cancelled, TRUE);
  return TRUE;
}

static void
add_details (const Window *self, const char *details)
{
  GtkWidget *scroller = gtk_scrolled_window_new (NULL, NULL);
  GtkWidget *list = g_object_new (GTK_TYPE_LABEL, "label", details, "selectable", TRUE, "wrap",
                                  TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign",
                                  0.0, "margin", EW_SPACING, NULL);

  ew_describe (list, "details", NULL, NULL);
  gtk_container_add (GTK_CONTAINER (scroller), list);
  gtk_scrolled_window_set_policy (GTK_SCROLLED_WINDOW (scroller), GTK_POLICY_NEVER,
                                  GTK_POLICY_AUTOMATIC);
  g_object_set (scroller, "overlay-scrolling", FALSE, "shadow-type", GTK_SHADOW_IN, NULL);
  gtk_widget_set_size_request (scroller, -1, LIST_HEIGHT);
  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (self->window))), scroller,
                      TRUE, TRUE, 0);
  gtk_widget_show_all (scroller);
}

static void
report (const Window *self)
{
  g_autofree char *summary = self->batch->summary (self->batch->data);
  g_autofree char *details = self->batch->details (self->batch->data);

  gimp_progress_end ();
  gtk_label_set_text (self->status, summary);
  gtk_widget_hide (self->bar);
  gtk_window_set_keep_above (GTK_WINDOW (self->window), FALSE);
  gtk_button_set_label (GTK_BUTTON (self->button), _ ("_Close"));
  if (*details)
    add_details (self, details);
  gtk_dialog_run (GTK_DIALOG (self->window));
}

void
ew_batch_run (const EwBatch *batch)
{
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  Window self = { .batch = batch,
                  .window = gtk_dialog_new (),
                  .bar = gtk_progress_bar_new (),
                  .status = GTK_LABEL (gtk_label_new (NULL)),
                  .loop = loop };
  GtkWidget *content = gtk_dialog_get_content_area (GTK_DIALOG (self.window));

  self.button
      = gtk_dialog_add_button (GTK_DIALOG (self.window), _ ("_Cancel"), GTK_RESPONSE_CANCEL);
  ew_describe (self.window, "edgewise", NULL, NULL);
  ew_describe (self.button, "cancel", NULL, NULL);
  ew_describe (GTK_WIDGET (self.status), "status", NULL, NULL);
  ew_label_wrap (self.status);
  gtk_label_set_width_chars (self.status, LINE_LENGTH);
  gtk_window_set_title (GTK_WINDOW (self.window), batch->title);
  /* GIMP raises its own window for each export, which would hide Cancel. */
  gtk_window_set_keep_above (GTK_WINDOW (self.window), TRUE);
  gimp_window_set_transient (GTK_WINDOW (self.window));
  gtk_window_set_position (GTK_WINDOW (self.window), GTK_WIN_POS_CENTER);
  gtk_container_set_border_width (GTK_CONTAINER (content), EW_MARGIN);
  gtk_box_set_spacing (GTK_BOX (content), EW_MARGIN);
  gtk_container_add (GTK_CONTAINER (content), GTK_WIDGET (self.status));
  gtk_container_add (GTK_CONTAINER (content), self.bar);
  g_signal_connect_swapped (self.window, "response", G_CALLBACK (cancel), &self);
  g_signal_connect_swapped (self.window, "delete-event", G_CALLBACK (cancel), &self);
  gtk_widget_show_all (self.window);

  GThread *thread = g_thread_new ("edgewise-batch", work, &self);

  g_timeout_add (INTERVAL_MS, follow, &self);
  g_main_loop_run (loop);
  g_thread_join (thread);
  report (&self);
  gtk_widget_destroy (self.window);
}
