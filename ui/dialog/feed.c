/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/feed.h"

#include <libgimp/gimpui.h>

#include "plugin/bridge/buffer-io.h"
#include "ui/layers/thumbnail.h"
#include "ui/preview/preview.h"

#define BACKDROP_SIZE 1024

struct EwFeed
{
  EwCanvas *canvas;
  EwFeedListener listener;
  EwPreview *preview;
  GAsyncQueue *mail;
  GSource *postman;
  const Babl *space, *display; /* of the subject, NULL at first; and of the screen */
  gboolean busy, expects_values;
};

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
post (const EwFeed *feed, const Letter *letter)
{
  g_async_queue_push (feed->mail, g_memdup2 (letter, sizeof *letter));
  g_source_set_ready_time (feed->postman, 0);
}

static void
post_patch (const EwPatch *patch, void *feed)
{
  post (feed, &(Letter){ .kind = LETTER_PATCH, .patch = *patch });
}

static void
post_configured (const EwSession *session, const double scale, const EwError error, void *data)
{
  const EwFeed *feed = data;
  Letter letter = { .kind = LETTER_CONFIGURED, .scale = scale, .notice = error, .failed = !!error };

  if (session)
    letter.notice = ew_session_notice (session);
  if (session && feed->listener.report)
    {
      letter.report = g_malloc0 (feed->listener.report_size);
      feed->listener.report (ew_session_state (session), letter.report);
    }
  post (feed, &letter);
}

static void
post_settled (const unsigned request, void *feed)
{
  post (feed, &(Letter){ .kind = LETTER_SETTLED, .request = request });
}

static void
set_busy (EwFeed *feed, const gboolean busy)
{
  if (busy == feed->busy)
    return;
  feed->busy = busy;
  feed->listener.busy (busy, feed->listener.data);
}

static void
open_letter (EwFeed *feed, const Letter *letter)
{
  if (letter->kind == LETTER_PATCH)
    ew_canvas_apply (feed->canvas, &letter->patch);
  else if (letter->kind == LETTER_CONFIGURED)
    feed->listener.configured (letter->notice, letter->failed, letter->report, letter->scale,
                               feed->listener.data);
  else if (!feed->expects_values && letter->request == ew_preview_requests (feed->preview))
    set_busy (feed, FALSE);
}

static gboolean
deliver (GSource *source, G_GNUC_UNUSED GSourceFunc callback, void *data)
{
  EwFeed *feed = data;

  g_source_set_ready_time (source, -1);
  for (Letter *letter = g_async_queue_try_pop (feed->mail); letter;
       letter = g_async_queue_try_pop (feed->mail))
    {
      open_letter (feed, letter);
      letter_free (letter);
    }
  return G_SOURCE_CONTINUE;
}

static void
follow_view (EwFeed *feed)
{
  ew_preview_set_view (feed->preview, ew_canvas_get_view (feed->canvas));
  set_busy (feed, TRUE);
}

/* Shows colors as GIMP does on this monitor. Without color management, that is the numbers as they
 * are. */
static void
follow_monitor (GtkWidget *canvas)
{
  EwFeed *feed = g_object_get_data (G_OBJECT (canvas), "ew-feed");

  if (!feed || !feed->space)
    return;

  g_autoptr (GimpColorConfig) config = gimp_get_color_configuration ();

  feed->display = config && gimp_color_config_get_mode (config) == GIMP_COLOR_MANAGEMENT_OFF
                      ? feed->space
                      : gimp_widget_get_render_space (gtk_widget_get_toplevel (canvas), config);
  ew_preview_set_display (feed->preview, feed->display);
}

EwFeed *
ew_feed_new (EwCanvas *canvas, const EwFeedListener *listener)
{
  static GSourceFuncs functions = { .dispatch = deliver };
  const EwHost threads = ew_gegl_host ();
  EwFeed *feed = g_new (EwFeed, 1);

  *feed = (EwFeed){ .canvas = canvas, .listener = *listener };
  feed->preview = ew_preview_new (
      &(EwPreviewListener){ post_patch, post_configured, post_settled, feed }, &threads);
  if (!feed->preview)
    {
      g_free (feed);
      return NULL;
    }
  feed->mail = g_async_queue_new_full (letter_free);
  feed->postman = g_source_new (&functions, sizeof (GSource));
  g_source_set_callback (feed->postman, NULL, feed, NULL);
  g_source_set_priority (feed->postman, G_PRIORITY_HIGH_IDLE);
  g_source_attach (feed->postman, NULL);

  /* The tracking cannot be stopped, so it finds the feed through the canvas. */
  g_object_set_data (G_OBJECT (canvas), "ew-feed", feed);
  gimp_widget_track_monitor (GTK_WIDGET (canvas), G_CALLBACK (follow_monitor), NULL, NULL);
  g_signal_connect_swapped (canvas, "view-changed", G_CALLBACK (follow_view), feed);
  return feed;
}

void
ew_feed_free (EwFeed *feed)
{
  g_object_set_data (G_OBJECT (feed->canvas), "ew-feed", NULL);
  g_signal_handlers_disconnect_by_data (feed->canvas, feed);
  ew_preview_free (feed->preview);
  g_source_destroy (feed->postman);
  g_source_unref (feed->postman);
  g_async_queue_unref (feed->mail);
  g_free (feed);
}

void
ew_feed_set_subject (EwFeed *feed, const EwSubjectParts *parts, GimpDrawable *layer)
{
  const EwRect extent = ew_picture_level (parts->layer, 0)->extent;

  feed->space = ew_picture_space (parts->layer);
  follow_monitor (GTK_WIDGET (feed->canvas));
  ew_preview_set_subject (feed->preview, parts);
  ew_canvas_set_layer_size (feed->canvas, extent.width, extent.height);
  ew_canvas_set_backdrop (feed->canvas, ew_thumbnail_new (layer, BACKDROP_SIZE, feed->display));
}

void
ew_feed_expect_values (EwFeed *feed)
{
  feed->expects_values = TRUE;
  set_busy (feed, TRUE);
}

void
ew_feed_set_values (EwFeed *feed, const double values[EW_MAX_PARAMS])
{
  feed->expects_values = FALSE;
  ew_preview_set_values (feed->preview, values);
  ew_preview_confirm (feed->preview);
}

void
ew_feed_set_attachment (EwFeed *feed, GBytes *attachment, const EwRect *changed)
{
  ew_preview_set_attachment (feed->preview, attachment, changed);
  set_busy (feed, TRUE);
}
