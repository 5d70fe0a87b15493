/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/session.h"

#include <stdlib.h>
#include <string.h>

struct EwSession
{
  const EwTool *tool;
  EwSource layer;
  EwSource *aux;
  int n_aux;
  const void *attachment;
  const EwSession *finer;
  double scale;
  double values[EW_MAX_PARAMS];
  EwResult result;
  EwJob job;
  max_align_t state[];
};

typedef struct
{
  const EwSession *session;
  const EwSink *sink;
  bool dither;
} Render;

EwError
ew_check_size (const int width, const int height)
{
  if (width < 1 || height < 1)
    return N_ ("The layer has no pixels.");
  if (width > EW_MAX_SIDE || height > EW_MAX_SIDE || (long long)width * height > EW_MAX_PIXELS)
    return N_ ("The layer is too large: Edgewise takes up to 2000 megapixels, and up to 524288 "
               "pixels a side.");
  return NULL;
}

EwSession *
ew_session_new_many (const EwTool *tool, const EwSource *layer, const EwSource *aux,
                     const int n_aux, const double scale)
{
  EwSession *session = calloc (1, sizeof *session + tool->state_size);

  if (!session)
    return NULL;
  if (n_aux > 0)
    {
      session->aux = malloc (n_aux * sizeof *aux);
      if (!session->aux)
        {
          free (session);
          return NULL;
        }
      memcpy (session->aux, aux, n_aux * sizeof *aux);
    }
  session->tool = tool;
  session->layer = *layer;
  session->n_aux = n_aux;
  session->scale = scale;
  return session;
}

EwSession *
ew_session_new (const EwTool *tool, const EwSource *layer, const EwSource *aux, const double scale)
{
  return ew_session_new_many (tool, layer, aux, aux ? 1 : 0, scale);
}

static void
drop_result (EwSession *session)
{
  ew_field_unref (session->result.field);
  session->result = (EwResult){ 0 };
}

void
ew_session_free (EwSession *session)
{
  if (!session)
    return;
  drop_result (session);
  if (session->tool->clear_state)
    session->tool->clear_state (session->state);
  ew_job_clear (&session->job);
  free (session->aux);
  free (session);
}

void
ew_session_attach (EwSession *session, const void *attachment)
{
  drop_result (session);
  session->attachment = attachment;
}

void
ew_session_follow (EwSession *session, const EwSession *finer)
{
  session->finer = finer;
}

static EwError
check_request (const EwSession *session, const double *values)
{
  const EwTool *tool = session->tool;

  EW_TRY (ew_check_size (session->layer.extent.width, session->layer.extent.height));
  if (tool->aux.name && !tool->aux.optional && !session->aux)
    return N_ ("This filter needs a second layer, and none was given.");
  for (int i = 0; i < tool->n_params; i++)
    if (!ew_param_accepts (&tool->params[i], values[i]))
      return N_ ("A setting is outside its range.");
  return NULL;
}

EwError
ew_session_configure (EwSession *session, const double *values, const EwHost *host)
{
  const size_t size = session->tool->n_params * sizeof *values;

  if (session->result.field && memcmp (session->values, values, size) == 0)
    return NULL;
  drop_result (session);
  EW_TRY (check_request (session, values));
  memcpy (session->values, values, size);
  session->job.host = host ? *host : (EwHost){ 0 };
  /* Progress is that of the render: a measuring pass would run the bar up to its end first. */
  session->job.host.progress = NULL;

  const EwRecipe recipe = { .layer = &session->layer,
                            .aux = session->aux,
                            .n_aux = session->n_aux,
                            .attachment = session->attachment,
                            .values = session->values,
                            .scale = session->scale,
                            .state = session->state,
                            .finer_state = session->finer ? session->finer->state : NULL,
                            .finer_scale = session->finer ? session->finer->scale : 0,
                            .job = &session->job };
  const EwError error = session->tool->build (&recipe, &session->result);

  if (!error && session->result.field)
    return NULL;
  drop_result (session);
  return error ? error : ew_error_memory;
}

static EwError
write_tile (const EwPlanes *tile, EwScratch *scratch, void *data)
{
  const Render *render = data;

  return ew_sink_write (render->sink, tile, render->session->result.model, render->dither,
                        &render->session->layer, scratch);
}

EwError
ew_session_render (EwSession *session, const EwRect rect, const EwSink *sink, const EwHost *host)
{
  const int dither = ew_tool_param_index (session->tool, "dither");
  Render render = { session, sink, dither >= 0 && session->values[dither] != 0 };

  if (!session->result.field)
    return N_ ("The filter has no valid settings.");
  session->job.host = host ? *host : (EwHost){ 0 };
  return ew_field_scan (session->result.field, ew_rect_intersect (rect, session->layer.extent),
                        write_tile, &render, &session->job);
}

const char *
ew_session_notice (const EwSession *session)
{
  return session->result.notice;
}

const void *
ew_session_state (const EwSession *session)
{
  return session->state;
}
