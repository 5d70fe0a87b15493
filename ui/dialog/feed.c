/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Carries requests to the preview's worker, and what it makes back to the GTK thread. */
#include "ui/dialog/private.h"

#include "plugin/gegl/buffer-io.h"

/* A wait shorter than this many milliseconds goes without a sign. */
#define SIGN_DELAY 300

typedef struct
{
  enum
  {
    LETTER_PATCH,
    LETTER_CONFIGURED,
    LETTER_SETTLED,
  } kind;
  EwPatch patch;
  unsigned request;
  double scale;
  const char *notice;
  gboolean failed;
  void *report;
} Letter;

static void
letter_free (void *data)
{
  Letter *letter = data;

  ew_frame_clear (&letter->patch.pixels);
  g_free (letter->report);
  g_free (letter);
}

/* These four run on the worker's thread. */

static void
post (const EwDialog *dialog, const Letter *letter)
{
  g_async_queue_push (dialog->mail, g_memdup2 (letter, sizeof *letter));
  g_source_set_ready_time (dialog->postman, 0);
}

static void
post_patch (const EwPatch *patch, void *dialog)
{
  post (dialog, &(Letter){ .kind = LETTER_PATCH, .patch = *patch });
}

static void
post_configured (const EwSession *session, const double scale, const EwError error, void *data)
{
  const EwDialog *dialog = data;
  Letter letter = { .kind = LETTER_CONFIGURED, .scale = scale, .notice = error, .failed = !!error };

  if (session)
    letter.notice = ew_session_notice (session);
  if (session && dialog->panel->report)
    {
      letter.report = g_malloc0 (dialog->panel->report_size);
      dialog->panel->report (ew_session_state (session), letter.report);
    }
  post (dialog, &letter);
}

static void
post_settled (const unsigned request, void *dialog)
{
  post (dialog, &(Letter){ .kind = LETTER_SETTLED, .request = request });
}

static gboolean
show_busy_sign (void *data)
{
  EwDialog *dialog = data;

  dialog->sign_delay = 0;
  gtk_widget_set_opacity (dialog->busy_sign, 0.75);
  return G_SOURCE_REMOVE;
}

/* The sign is sensitive exactly while the preview is not final, which screen readers can tell. */
void
ew_feed_set_busy (EwDialog *dialog)
{
  if (!dialog->preview || dialog->busy)
    return;
  dialog->busy = TRUE;
  gtk_widget_set_sensitive (dialog->busy_sign, TRUE);
  dialog->sign_delay = g_timeout_add (SIGN_DELAY, show_busy_sign, dialog);
}

static void
set_idle (EwDialog *dialog)
{
  dialog->busy = FALSE;
  g_clear_handle_id (&dialog->sign_delay, g_source_remove);
  gtk_widget_set_opacity (dialog->busy_sign, 0);
  gtk_widget_set_sensitive (dialog->busy_sign, FALSE);
}

static void
open_letter (EwDialog *dialog, const Letter *letter)
{
  if (letter->kind == LETTER_PATCH)
    ew_canvas_apply (dialog->canvas, &letter->patch);
  else if (letter->kind == LETTER_CONFIGURED)
    {
      dialog->tool_notice = letter->notice;
      dialog->tool_failed = letter->failed;
      if (letter->report && dialog->panel->show_report)
        dialog->panel->show_report (dialog, letter->report, letter->scale);
      ew_footer_update (dialog);
    }
  else if (!dialog->updater && letter->request == ew_preview_requests (dialog->preview))
    set_idle (dialog);
}

static gboolean
deliver (GSource *source, G_GNUC_UNUSED GSourceFunc callback, void *data)
{
  EwDialog *dialog = data;

  g_source_set_ready_time (source, -1);
  for (Letter *letter = g_async_queue_try_pop (dialog->mail); letter;
       letter = g_async_queue_try_pop (dialog->mail))
    {
      open_letter (dialog, letter);
      letter_free (letter);
    }
  return G_SOURCE_CONTINUE;
}

static void
follow_view (EwDialog *dialog)
{
  ew_preview_set_view (dialog->preview, ew_canvas_get_view (dialog->canvas));
  ew_feed_set_busy (dialog);
}

/* As GIMP shows the image on this monitor. Without color management, that is the numbers as they
 * are. */
static const Babl *
display_space (const EwDialog *dialog)
{
  g_autoptr (GimpColorConfig) config = gimp_get_color_configuration ();
  const Babl *format = gimp_drawable_get_format (dialog->args->drawables[0]);

  if (config && format && gimp_color_config_get_mode (config) == GIMP_COLOR_MANAGEMENT_OFF)
    return ew_working_space (format);
  return gimp_widget_get_render_space (GTK_WIDGET (dialog->window), config);
}

static void
follow_monitor (G_GNUC_UNUSED GtkWidget *widget, EwDialog *dialog)
{
  if (!dialog->preview || !ew_layers_check (dialog))
    return;
  dialog->display = display_space (dialog);
  ew_preview_set_display (dialog->preview, dialog->display);
}

gboolean
ew_feed_start (EwDialog *dialog)
{
  static GSourceFuncs functions = { .dispatch = deliver };
  const EwPreviewListener listener = { post_patch, post_configured, post_settled, dialog };
  const EwHost threads = ew_gegl_host ();

  dialog->preview = ew_preview_new (&listener, &threads);
  if (!dialog->preview)
    return FALSE;
  dialog->mail = g_async_queue_new_full (letter_free);
  dialog->postman = g_source_new (&functions, sizeof (GSource));
  g_source_set_callback (dialog->postman, NULL, dialog, NULL);
  g_source_set_priority (dialog->postman, G_PRIORITY_HIGH_IDLE);
  g_source_attach (dialog->postman, NULL);

  dialog->display = display_space (dialog);
  ew_preview_set_display (dialog->preview, dialog->display);
  gimp_widget_track_monitor (GTK_WIDGET (dialog->canvas), G_CALLBACK (follow_monitor), dialog,
                             NULL);
  g_signal_connect_swapped (dialog->canvas, "view-changed", G_CALLBACK (follow_view), dialog);
  return TRUE;
}

void
ew_feed_stop (EwDialog *dialog)
{
  g_signal_handlers_disconnect_by_func (dialog->canvas, follow_view, dialog);
  g_clear_pointer (&dialog->preview, ew_preview_free);
  g_source_destroy (dialog->postman);
  g_source_unref (dialog->postman);
  g_async_queue_unref (dialog->mail);
  g_clear_handle_id (&dialog->sign_delay, g_source_remove);
}

void
ew_dialog_set_attachment (EwDialog *dialog, GBytes *attachment, const EwRect *changed)
{
  GBytes *old = dialog->args->attachment;

  dialog->args->attachment = attachment ? g_bytes_ref (attachment) : NULL;
  g_bytes_unref (old);
  if (!dialog->preview)
    return;
  ew_preview_set_attachment (dialog->preview, attachment, changed);
  ew_feed_set_busy (dialog);
}
