/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/ui/preview/viewer.h"

#include <math.h>

#include "tests/core/support.h"

static void
announce (Viewer *viewer)
{
  pthread_cond_broadcast (&viewer->news);
  pthread_mutex_unlock (&viewer->lock);
}

static void
on_patch (const EwPatch *patch, void *data)
{
  Viewer *viewer = data;
  EwFrame pixels = patch->pixels;

  pthread_mutex_lock (&viewer->lock);
  ew_frame_apply (&viewer->frames[patch->side], patch);
  if (patch->side == EW_AFTER)
    {
      viewer->painted += ew_rect_area (patch->area.rect);
      viewer->roughest = fmin (viewer->roughest, pixels.view.scale);
    }
  ew_frame_clear (&pixels);
  announce (viewer);
}

static void
on_configured (G_GNUC_UNUSED const EwSession *session, G_GNUC_UNUSED const double scale,
               const EwError error, void *data)
{
  Viewer *viewer = data;

  pthread_mutex_lock (&viewer->lock);
  viewer->error = error;
  announce (viewer);
}

static void
on_settled (const unsigned request, void *data)
{
  Viewer *viewer = data;

  pthread_mutex_lock (&viewer->lock);
  viewer->settled = request;
  announce (viewer);
}

Viewer *
viewer_new (const EwHost *threads)
{
  Viewer *viewer = g_new0 (Viewer, 1);

  pthread_mutex_init (&viewer->lock, NULL);
  pthread_cond_init (&viewer->news, NULL);
  viewer->preview = test_need (ew_preview_new (
      &(EwPreviewListener){ on_patch, on_configured, on_settled, viewer }, threads));
  return viewer;
}

void
viewer_free (Viewer *viewer)
{
  ew_preview_free (viewer->preview);
  for (int side = 0; side < EW_N_SIDES; side++)
    ew_frame_clear (&viewer->frames[side]);
  pthread_cond_destroy (&viewer->news);
  pthread_mutex_destroy (&viewer->lock);
  g_free (viewer);
}

void
viewer_set_view (Viewer *viewer, const EwView view)
{
  pthread_mutex_lock (&viewer->lock);
  for (int side = 0; side < EW_N_SIDES; side++)
    ew_frame_move (&viewer->frames[side], view, &(EwFrame){ 0 });
  pthread_mutex_unlock (&viewer->lock);
  ew_preview_set_view (viewer->preview, view);
}

void
viewer_set_values (Viewer *viewer, const double *values)
{
  pthread_mutex_lock (&viewer->lock);
  viewer->painted = 0;
  viewer->roughest = 1;
  ew_preview_set_values (viewer->preview, values);
  pthread_mutex_unlock (&viewer->lock);
}

void
viewer_settle (Viewer *viewer)
{
  const unsigned request = ew_preview_requests (viewer->preview);

  pthread_mutex_lock (&viewer->lock);
  while (viewer->settled != request)
    pthread_cond_wait (&viewer->news, &viewer->lock);
  pthread_mutex_unlock (&viewer->lock);
}

void
viewer_await_frame (Viewer *viewer)
{
  pthread_mutex_lock (&viewer->lock);
  while (viewer->painted < ew_rect_area (viewer->frames[EW_AFTER].view.rect))
    pthread_cond_wait (&viewer->news, &viewer->lock);
  pthread_mutex_unlock (&viewer->lock);
}
