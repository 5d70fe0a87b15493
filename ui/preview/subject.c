/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/preview/subject.h"

#include <stdatomic.h>
#include <string.h>

#include "plugin/bridge/buffer-io.h"
#include "ui/preview/display.h"
#include "ui/preview/shrink.h"

struct EwSubject
{
  EwSubjectParts parts;
  EwSession *sessions[EW_LEVELS];
  EwJob job;
};

/* A tile's way from the tool to the screen: selection, storing, shrinking, display. */
typedef struct
{
  const EwSource *layer, *selection;
  const Babl *formats[2]; /* by EwEncoding */
  const Babl *stored;     /* NULL where storing would not show */
  const Babl *screen_space;
  EwShrink shrink; /* no sums if the patch has the level's own scale */
  EwRect rect;     /* the patch's */
  unsigned char *pixels;
  ptrdiff_t stride;
  atomic_bool out_of_memory;
} Route;

EwSubject *
ew_subject_new (const EwSubjectParts *parts)
{
  EwSubject *subject = g_new0 (EwSubject, 1);
  EwPicture **aux = g_new (EwPicture *, parts->n_aux);

  for (int i = 0; i < parts->n_aux; i++)
    aux[i] = ew_picture_ref (parts->aux[i]);
  subject->parts = *parts;
  subject->parts.aux = aux;
  ew_picture_ref (parts->layer);
  ew_picture_ref (parts->selection);
  return subject;
}

void
ew_subject_free (EwSubject *subject)
{
  for (int level = 0; level < EW_LEVELS; level++)
    g_clear_pointer (&subject->sessions[level], ew_session_free);
  for (int i = 0; i < subject->parts.n_aux; i++)
    ew_picture_unref (subject->parts.aux[i]);
  g_free ((void *)subject->parts.aux);
  ew_picture_unref (subject->parts.layer);
  ew_picture_unref (subject->parts.selection);
  ew_job_clear (&subject->job);
  g_free (subject);
}

EwError
ew_subject_session (EwSubject *subject, const int level, EwSession **session)
{
  const EwSubjectParts *parts = &subject->parts;

  *session = subject->sessions[level];
  if (*session || !parts->tool)
    return NULL;

  const EwSource *layer = ew_picture_level (parts->layer, level);
  g_autofree EwSource *aux = g_new (EwSource, parts->n_aux);

  for (int i = 0; i < parts->n_aux; i++)
    aux[i] = parts->aux[i] ? *ew_picture_level (parts->aux[i], level)
                           : (EwSource){ .space = layer->space };
  *session = subject->sessions[level]
      = ew_session_new_many (parts->tool, layer, aux, parts->n_aux, ew_level_scale (level));
  if (!*session)
    return ew_error_memory;
  for (int finer = 0; finer < level; finer++)
    if (subject->sessions[finer])
      {
        ew_session_follow (*session, subject->sessions[finer]);
        break;
      }
  return NULL;
}

static void
display (const Route *route, const EwRect rect, const Babl *format, const void *pixels)
{
  const EwDisplay way = ew_display_for (format, route->screen_space);

  ew_display_convert (&way, pixels, rect.width, rect.height,
                      route->pixels + (rect.y - route->rect.y) * route->stride
                          + (ptrdiff_t)(rect.x - route->rect.x) * 4,
                      (int)route->stride);
}

/* Mixes the layer back in where the selection is not whole, as GIMP does: in linear light. `spare`
 * has room for two copies of the tile. */
static void
blend_selection (const Route *route, const EwRect rect, float *result, float *spare)
{
  const size_t count = 4 * ew_rect_area (rect);
  float *original = spare;
  float *selected = spare + count;

  route->layer->read (rect, EW_LINEAR, original, route->layer->data);
  route->selection->read (rect, EW_LINEAR, selected, route->selection->data);
  for (size_t i = 0; i < count; i++)
    {
      const float share = selected[i & ~(size_t)3];

      if (share < 1)
        result[i] = share > 0 ? original[i] + share * (result[i] - original[i]) : original[i];
    }
}

static void
pass_on (const Route *route, const EwRect rect, const EwEncoding encoding, const float *rgba)
{
  if (route->shrink.sums)
    ew_shrink_add (&route->shrink, rect, rgba);
  else
    display (route, rect, route->formats[encoding], rgba);
}

static void
take_tile (const EwRect rect, EwEncoding encoding, const float *rgba, void *data)
{
  Route *route = data;
  const long area = (long)ew_rect_area (rect);
  const bool needs_linear = route->selection || (route->shrink.sums && !route->stored);

  if (!route->selection && !route->stored && (encoding == EW_LINEAR || !needs_linear))
    {
      pass_on (route, rect, encoding, rgba);
      return;
    }

  g_autofree float *linear = g_try_new (float, 3 * 4 * area);

  if (!linear)
    {
      atomic_store (&route->out_of_memory, true);
      return;
    }

  float *spare = linear + 4 * area;

  if (needs_linear)
    {
      if (encoding == EW_LINEAR)
        memcpy (linear, rgba, 4 * area * sizeof *linear);
      else
        babl_process (babl_fish (route->formats[encoding], route->formats[EW_LINEAR]), rgba, linear,
                      area);
      if (route->selection)
        blend_selection (route, rect, linear, spare);
      rgba = linear;
      encoding = EW_LINEAR;
    }
  if (route->stored)
    {
      babl_process (babl_fish (route->formats[encoding], route->stored), rgba, spare, area);
      if (!route->shrink.sums)
        {
          display (route, rect, route->stored, spare);
          return;
        }
      babl_process (babl_fish (route->stored, route->formats[EW_LINEAR]), spare, linear, area);
    }
  pass_on (route, rect, EW_LINEAR, linear);
}

static EwError
take_original (const EwRect tile, EwScratch *scratch, void *data)
{
  const Route *route = data;
  float *rgba = ew_scratch_alloc (scratch, ew_rect_area (tile), 4 * sizeof *rgba);

  if (!rgba)
    return ew_error_memory;
  route->layer->read (tile, EW_LINEAR, rgba, route->layer->data);
  pass_on (route, tile, EW_LINEAR, rgba);
  return NULL;
}

/* Sends the level's pixels `rect` down the route. */
static EwError
run_route (EwSubject *subject, Route *route, EwSession *session, const EwRect rect,
           const EwHost *host)
{
  const EwSink sink = { .write = take_tile, .data = route };

  subject->job.host = *host;
  EW_TRY (session ? ew_session_render (session, rect, &sink, host)
                  : ew_job_run_tiles (&subject->job, rect, EW_TILE, take_original, route));
  return atomic_load (&route->out_of_memory) ? ew_error_memory : NULL;
}

static bool
holds_integers (const Babl *format)
{
  return format && babl_get_name (babl_format_get_type (format, 0))[0] == 'u';
}

static EwError
run_shrinking (EwSubject *subject, Route *route, EwSession *session, const double scale,
               const EwHost *host)
{
  const EwRect extent = route->layer->extent;
  g_autofree float *sums = g_try_new0 (float, 4 * ew_rect_area (route->rect));
  GMutex lock;

  g_mutex_init (&lock);

  if (!sums)
    return ew_error_memory;
  route->shrink
      = (EwShrink){ scale, route->rect, sums, holds_integers (subject->parts.format), &lock };

  const EwError error
      = run_route (subject, route, session,
                   ew_rect_intersect (ew_rect_scale (route->rect, 1 / scale), extent), host);

  if (!error)
    {
      ew_shrink_finish (&route->shrink, extent);
      display (route, route->rect, route->formats[EW_LINEAR], sums);
    }
  route->shrink = (EwShrink){ 0 };
  g_mutex_clear (&lock);
  return error;
}

/* A reduced level is left at its own scale, for the frame to stretch; a margin keeps the joint with
 * the patch next door from showing. */
static EwView
view_of_pixels (const EwView area, const int level, const EwRect extent)
{
  const double scale = ew_level_scale (level);

  if (level == 0)
    return area;
  return (EwView){ scale,
                   ew_rect_intersect (
                       ew_rect_grow (ew_rect_scale (area.rect, scale / area.scale), 1), extent) };
}

EwError
ew_subject_render (EwSubject *subject, const int level, EwSession *session,
                   const Babl *display_space, EwPatch *patch, const EwHost *host)
{
  const EwSubjectParts *parts = &subject->parts;
  const EwSource *layer = ew_picture_level (parts->layer, level);
  const Babl *space = ew_picture_space (parts->layer);
  const EwView view = view_of_pixels (patch->area, level, layer->extent);
  cairo_surface_t *surface
      = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, view.rect.width, view.rect.height);
  Route route = {
    .layer = layer,
    .selection = parts->selection ? ew_picture_level (parts->selection, level) : NULL,
    .formats = { ew_encoding_format (EW_LINEAR, space), ew_encoding_format (EW_PERCEPTUAL, space) },
    .screen_space = display_space,
    .rect = view.rect,
    .pixels = cairo_image_surface_get_data (surface),
    .stride = cairo_image_surface_get_stride (surface),
  };
  EwError error = ew_error_memory;

  /* The rounding of a layer shows only pixel for pixel; that it has no color shows at any size. */
  if (parts->format
      && (babl_get_model_flags (parts->format) & BABL_MODEL_FLAG_GRAY
          || (view.scale == 1 && ew_display_shows_storing (parts->format, display_space))))
    route.stored = parts->format;
  if (cairo_surface_status (surface) == CAIRO_STATUS_SUCCESS)
    error = view.scale == ew_level_scale (level)
                ? run_route (subject, &route, session, ew_rect_intersect (view.rect, layer->extent),
                             host)
                : run_shrinking (subject, &route, session, view.scale, host);
  if (error)
    {
      cairo_surface_destroy (surface);
      return error;
    }
  cairo_surface_mark_dirty (surface);
  patch->pixels = (EwFrame){ view, surface };
  return NULL;
}
