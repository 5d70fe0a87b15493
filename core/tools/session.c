/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/session.h"

#include <stdlib.h>
#include <string.h>

struct EwSession
{
  EwStep step;
  EwSource source;
  const void *attachment;
  const EwSession *finer;
  double scale;
  double values[EW_MAX_PARAMS];
  EwResult result;
  EwJob job;
  int n_aux;
  EwLayer layers[]; /* the source's, then the further ones */
};

typedef struct
{
  const EwSession *session;
  const EwSink *sink;
  bool dither;
} Render;

EwSession *
ew_session_new_many (const EwTool *tool, const EwSource *layer, const EwSource *aux,
                     const int n_aux, const double scale)
{
  EwSession *session = calloc (1, sizeof *session + (1 + n_aux) * sizeof (EwLayer));

  if (!session)
    return NULL;
  session->step.tool = tool;
  session->source = *layer;
  session->n_aux = n_aux;
  session->scale = scale;
  for (int i = 0; i <= n_aux; i++)
    {
      session->layers[i] = ew_layer_from_source (i == 0 ? layer : &aux[i - 1]);
      if (!session->layers[i].field)
        {
          ew_session_free (session);
          return NULL;
        }
    }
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
  ew_step_clear (&session->step);
  for (int i = 0; i <= session->n_aux; i++)
    ew_layer_clear (&session->layers[i]);
  ew_job_clear (&session->job);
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

EwError
ew_session_configure (EwSession *session, const double *values, const EwHost *host)
{
  const size_t size = session->step.tool->n_params * sizeof *values;

  if (session->result.field && memcmp (session->values, values, size) == 0)
    return NULL;
  drop_result (session);
  memcpy (session->values, values, size);
  session->job.host = host ? *host : (EwHost){ 0 };
  /* Progress is that of the render: a measuring pass would run the bar up to its end first. */
  session->job.host.progress = NULL;

  const EwRecipe recipe = { .layer = session->layers,
                            .aux = session->n_aux ? session->layers + 1 : NULL,
                            .n_aux = session->n_aux,
                            .attachment = session->attachment,
                            .values = session->values,
                            .scale = session->scale,
                            .finer_state = session->finer ? session->finer->step.state : NULL,
                            .finer_scale = session->finer ? session->finer->scale : 0,
                            .job = &session->job };

  return ew_step_run (&session->step, recipe, &session->result);
}

static EwError
write_tile (const EwPlanes *tile, EwScratch *scratch, void *data)
{
  const Render *render = data;

  return ew_sink_write (render->sink, tile, render->session->result.model, render->dither,
                        &render->session->source, scratch);
}

EwError
ew_session_render (EwSession *session, const EwRect rect, const EwSink *sink, const EwHost *host)
{
  const int dither = ew_tool_param_index (session->step.tool, "dither");
  Render render = { session, sink, dither >= 0 && session->values[dither] != 0 };

  if (!session->result.field)
    return N_ ("The filter has no valid settings.");
  session->job.host = host ? *host : (EwHost){ 0 };
  return ew_field_scan (session->result.field, ew_rect_intersect (rect, session->source.extent),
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
  return session->step.state;
}
