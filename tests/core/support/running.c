/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/support/running.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/fields/store.h"
#include "tests/core/support/check.h"

typedef struct
{
  pthread_t handle;
  int index, count;
  EwThreadFunc func;
  void *data;
} Thread;

/* The preview's worker may be rehearsing while a test asks for another host. */
static atomic_int thread_count = 1;

static void *
thread_main (void *data)
{
  const Thread *thread = data;

  thread->func (thread->index, thread->count, thread->data);
  return NULL;
}

static void
distribute (const int max_threads, const EwThreadFunc func, void *data)
{
  const int count = ew_min (max_threads, thread_count);
  Thread threads[EW_MAX_THREADS];

  for (int i = 1; i < count; i++)
    {
      threads[i] = (Thread){ .index = i, .count = count, .func = func, .data = data };
      if (pthread_create (&threads[i].handle, NULL, thread_main, &threads[i]) != 0)
        test_must ("A thread did not start.");
    }
  func (0, count, data);
  for (int i = 1; i < count; i++)
    pthread_join (threads[i].handle, NULL);
}

EwHost
test_host (const int threads)
{
  thread_count = threads;
  return (EwHost){ .distribute = distribute };
}

static double
parse_value (const EwParam *param, const char *text)
{
  char *end;
  const double number = strtod (text, &end);

  for (int i = 0; param->choices && param->choices[i].name; i++)
    if (strcmp (param->choices[i].name, text) == 0)
      return i;
  test_must (*end ? "A setting is neither a number nor one of its choices." : NULL);
  return number;
}

void
test_settings (const EwTool *tool, const char *settings, double values[EW_MAX_PARAMS])
{
  char name[64], text[64];
  int length;

  ew_tool_defaults (tool, values);
  for (; sscanf (settings, " %63[^=]=%63s%n", name, text, &length) == 2; settings += length)
    {
      const int index = ew_tool_param_index (tool, name);

      if (index < 0)
        test_must ("The tool has no such setting.");
      else
        values[index] = parse_value (&tool->params[index], text);
    }
  test_must (settings[strspn (settings, " ")] ? "A setting is not of the form name=value." : NULL);
}

static TestImage
render (const EwTool *tool, const TestImage *image, const TestImage *aux, const char *settings,
        const EwRect piece, const EwHost host)
{
  const EwSource layer = test_source (image), second = test_source (aux ? aux : image);
  EwSession *session = test_need (ew_session_new (tool, &layer, aux ? &second : NULL, 1));
  TestImage result = test_image_new (image->width, image->height, -1);
  const EwSink sink = test_sink (&result);
  double values[EW_MAX_PARAMS];

  test_settings (tool, settings, values);
  test_must (ew_session_configure (session, values, &host));
  for (int y = image->height - piece.height; y > -piece.height; y -= piece.height)
    for (int x = image->width - piece.width; x > -piece.width; x -= piece.width)
      test_must (
          ew_session_render (session, (EwRect){ x, y, piece.width, piece.height }, &sink, &host));
  ew_session_free (session);
  return result;
}

TestImage
test_render (const EwTool *tool, const TestImage *image, const TestImage *aux, const char *settings)
{
  return render (tool, image, aux, settings, (EwRect){ 0, 0, image->width, image->height },
                 test_host (2));
}

TestImage
test_render_pieces (const EwTool *tool, const TestImage *image, const TestImage *aux,
                    const char *settings, const int width, const int height)
{
  return render (tool, image, aux, settings, (EwRect){ 0, 0, width, height }, test_host (1));
}

void
test_show (EwSession *session, const EwTool *tool, const char *settings, const EwRect rect,
           TestImage *result)
{
  const EwHost host = test_host (2);
  const EwSink sink = test_sink (result);
  double values[EW_MAX_PARAMS];

  test_settings (tool, settings, values);
  test_must (ew_session_configure (session, values, &host));
  test_must (ew_session_render (session, rect, &sink, &host));
}

EwPlanes
test_fetch (EwField *field)
{
  EwJob job = { .host = test_host (2) };
  EwPlanes planes;

  field = test_need (field);
  test_must (ew_planes_alloc (&planes, ew_field_extent (field), field->channels));
  test_must (ew_field_fetch (field, &planes, &job));
  ew_field_unref (field);
  ew_job_clear (&job);
  return planes;
}

EwField *
test_field (const EwPlanes *planes)
{
  EwPlanes copy;

  test_must (ew_planes_alloc (&copy, planes->rect, planes->channels));
  ew_planes_copy (&copy, planes);
  return test_need (ew_field_from_planes (&copy));
}

EwLikeness
test_likeness (const TestImage *image)
{
  const EwSource source = test_source (image);
  EwJob job = { 0 };
  EwLikeness likeness;

  test_must (ew_likeness_make (ew_field_from_source (&source, source.extent, EW_MODEL_LINEAR),
                               image->width, image->height, &likeness, &job));
  ew_job_clear (&job);
  return likeness;
}
