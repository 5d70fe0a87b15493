/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/render.h"

#include "plugin/effect.h"
#include "plugin/gegl/buffer-io.h"
#include "plugin/gegl/translate.h"

/* Each report stops all tiles until GIMP has redrawn its bar. */
#define PROGRESS_INTERVAL (G_TIME_SPAN_SECOND / 10)

typedef struct
{
  const EwRun *run; /* NULL while there is no telling how long it will take */
  gint64 last_report;
} Progress;

static void
report_progress (const double fraction, void *data)
{
  Progress *progress = data;
  const EwRun *run = progress->run;

  if (g_get_monotonic_time () - progress->last_report < PROGRESS_INTERVAL)
    return;

  ew_pixels_pause ();
  if (run)
    gimp_progress_update (run->progress_start + fraction * run->progress_span);
  else
    gimp_progress_pulse ();
  ew_pixels_resume ();
  progress->last_report = g_get_monotonic_time ();
}

/* GIMP's Cancel button needs nothing here: it kills the plug-in. */
static bool
is_hopeless (void *data G_GNUC_UNUSED)
{
  return ew_pixels_were_starved ();
}

static gboolean
core_succeeded (const EwError problem, GError **error)
{
  return ew_succeeded (ew_pixels_were_starved () ? ew_error_memory : problem, error);
}

static EwHost
host_with (Progress *progress)
{
  EwHost host = ew_gegl_host ();

  host.progress = report_progress;
  host.cancelled = is_hopeless;
  host.data = progress;
  return host;
}

gboolean
ew_render_configure (EwRun *run, EwSession *session, GError **error)
{
  Progress progress = { NULL, g_get_monotonic_time () };
  const EwHost host = host_with (&progress);

  if (!session)
    return ew_succeeded (ew_error_memory, error);
  return core_succeeded (ew_session_configure (session, run->values, &host), error);
}

EwRender *
ew_render_new (EwRun *run, GimpDrawable *drawable, GError **error)
{
  const EwTool *tool = run->tool;

  if (tool->aux.name && !tool->aux.optional && !run->aux)
    {
      ew_fail (error, _ ("This filter needs a second layer, as its argument “%s”."),
               tool->aux.name);
      return NULL;
    }

  EwRender *render = g_new0 (EwRender, 1);

  render->layer = ew_pixels_open (drawable, drawable);
  render->aux = run->aux ? ew_pixels_open (run->aux, drawable) : NULL;
  render->session = ew_session_new (tool, ew_pixels_source (render->layer),
                                    render->aux ? ew_pixels_source (render->aux) : NULL, 1);
  if (render->session && run->attachment)
    ew_session_attach (render->session, g_bytes_get_data (run->attachment, NULL));
  if (!ew_render_configure (run, render->session, error))
    {
      ew_render_free (render);
      return NULL;
    }

  const char *notice = ew_session_notice (render->session);

  /* The dialog has shown it already. */
  if (notice && run->mode != GIMP_RUN_INTERACTIVE)
    gimp_message (_ (notice));
  return render;
}

void
ew_render_free (EwRender *render)
{
  g_clear_pointer (&render->session, ew_session_free);
  ew_pixels_close (render->layer);
  ew_pixels_close (render->aux);
  g_free (render);
}

gboolean
ew_render_to_sink (EwRun *run, EwSession *session, const EwRect rect, const EwSink *sink,
                   GError **error)
{
  Progress progress = { run, 0 };
  const EwHost host = host_with (&progress);

  return core_succeeded (ew_session_render (session, rect, sink, &host), error);
}

gboolean
ew_render_to_new (EwRun *run, EwSession *session, GimpDrawable *fresh, GError **error)
{
  g_autoptr (EwPixels) pixels = ew_pixels_open (fresh, fresh);

  return ew_render_to_sink (run, session, ew_pixels_source (pixels)->extent,
                            ew_pixels_sink (pixels), error);
}

typedef struct
{
  GimpDrawable *target;
  GimpLayer *below; /* what a new target goes above; else NULL */
  bool rendered;    /* whether the target's shadow buffer has the result */
} Merge;

static gboolean
merge (EwRun *run, void *data)
{
  const Merge *job = data;
  GimpItem *below = GIMP_ITEM (job->below);
  EwRect rect;

  if (below
      && !gimp_image_insert_layer (run->image, GIMP_LAYER (job->target),
                                   GIMP_LAYER (gimp_item_get_parent (below)),
                                   gimp_image_get_item_position (run->image, below)))
    return FALSE;
  if (!job->rendered)
    return ew_effect_merge (run, job->target);
  if (!ew_selected_rect (job->target, &rect))
    return TRUE;

  /* GIMP blends the shadow buffer in through the selection. */
  return gimp_drawable_merge_shadow (job->target, TRUE)
         && gimp_drawable_update (job->target, rect.x, rect.y, rect.width, rect.height);
}

static gboolean
render_for_merge (EwRun *run, EwSession *session, const Merge job, GError **error)
{
  GimpDrawable *original = job.below ? GIMP_DRAWABLE (job.below) : job.target;
  EwRect rect;

  if (!ew_selected_rect (original, &rect))
    return TRUE;
  ew_run_on_commit (run, merge, g_memdup2 (&job, sizeof job), g_free);
  if (!session)
    return TRUE;
  /* A script's layers are its own, and it is spared reading them twice more. */
  ew_run_watch (run, ew_watch (original, !job.below && run->mode != GIMP_RUN_NONINTERACTIVE));

  g_autoptr (EwPixels) shadow = ew_pixels_open_shadow (job.target);

  return ew_render_to_sink (run, session, rect, ew_pixels_sink (shadow), error);
}

gboolean
ew_render_replace (EwRun *run, EwSession *session, GimpDrawable *drawable, GError **error)
{
  return render_for_merge (run, session, (Merge){ drawable, NULL, session != NULL }, error);
}

/* A group as a plain layer. Its pixels show only outside the selection. */
static GimpLayer *
flat_copy (GimpImage *image, GimpLayer *group)
{
  GimpDrawable *drawable = GIMP_DRAWABLE (group);
  const GimpLayerMode mode = gimp_layer_get_mode (group);
  GimpLayer *copy = gimp_layer_new (
      image, NULL, gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable),
      gimp_drawable_type_with_alpha (drawable), gimp_layer_get_opacity (group),
      mode == GIMP_LAYER_MODE_PASS_THROUGH ? GIMP_LAYER_MODE_NORMAL : mode);
  int x, y;

  if (!copy)
    return NULL;
  gimp_drawable_get_offsets (drawable, &x, &y);
  gimp_layer_set_offsets (copy, x, y);
  if (!gimp_selection_is_empty (image))
    {
      g_autoptr (GeglBuffer) from = gimp_drawable_get_buffer (drawable);
      g_autoptr (GeglBuffer) to = gimp_drawable_get_buffer (GIMP_DRAWABLE (copy));

      gegl_buffer_copy (from, NULL, GEGL_ABYSS_NONE, to, NULL);
      gegl_buffer_flush (to);
    }
  return copy;
}

gboolean
ew_render_new_layer (EwRun *run, EwSession *session, GimpLayer *layer, GError **error)
{
  GimpLayer *copy = gimp_item_is_group (GIMP_ITEM (layer)) ? flat_copy (run->image, layer)
                                                           : gimp_layer_copy (layer);

  if (!copy)
    return ew_fail_in_gimp (error);

  g_autofree char *old_name = gimp_item_get_name (GIMP_ITEM (layer));
  g_autofree char *name = g_strdup_printf ("%s (%s)", old_name, _ (run->tool->title));

  ew_run_adopt (run, GIMP_ITEM (copy));
  gimp_item_set_name (GIMP_ITEM (copy), name);
  gimp_item_set_visible (GIMP_ITEM (copy), TRUE);
  gimp_item_set_lock_content (GIMP_ITEM (copy), FALSE);
  return render_for_merge (run, session, (Merge){ GIMP_DRAWABLE (copy), layer, session != NULL },
                           error);
}
