/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/strokes/stroke-log.h"

#include <stdlib.h>
#include <string.h>

/* In radii. A hard brush's rim then sags between two dabs by a five-hundredth of its radius. */
#define SPACING 0.125f

void
ew_stroke_log_free (EwStrokeLog *log)
{
  free (log->dabs);
  free (log->steps);
  *log = (EwStrokeLog){ 0 };
}

static EwLogStep
after (const EwStrokeLog *log, const int n_steps)
{
  return n_steps > 0 ? log->steps[n_steps - 1] : log->start;
}

static void
widen (const EwStrokeLog *log, const int first, const int end, EwRect *changed)
{
  for (int i = first; i < end; i++)
    *changed = ew_rect_union (*changed, ew_dab_bounds (&log->dabs[i]));
}

/* What could have been redone is forgotten. */
static EwError
add_step (EwStrokeLog *log, const EwLogStep step)
{
  EwLogStep *steps = realloc (log->steps, ((size_t)log->n_done + 1) * sizeof *steps);

  if (!steps)
    return ew_error_memory;
  log->steps = steps;
  steps[log->n_done] = step;
  log->n_steps = ++log->n_done;
  return NULL;
}

static float
spacing (const EwPen *pen)
{
  return fmaxf (SPACING * pen->radius, 0.5f);
}

static EwError
add_dab (EwStrokeLog *log, const EwPen pen, EwRect *changed)
{
  EwLogStep *step = &log->steps[log->n_done - 1];
  const int start = after (log, log->n_done - 1).end;

  EW_TRY (ew_dabs_reserve (&log->dabs, &log->capacity, step->end + 1));

  const bool locked = log->style.locked && step->end > start;

  log->dabs[step->end] = (EwDab){
    .x = pen.x,
    .y = pen.y,
    .radius = fmaxf (pen.radius, 1),
    .feather = log->style.feather,
    .flow = pen.flow,
    .sample_x = locked ? log->dabs[start].x : pen.x,
    .sample_y = locked ? log->dabs[start].y : pen.y,
    .flags = log->style.flags | (log->style.excludes ? EW_DAB_EXCLUDES : 0)
             | (step->end == start ? EW_DAB_STARTS : 0),
  };
  step->end++;
  widen (log, step->end - 1, step->end, changed);
  log->due = spacing (&pen);
  return NULL;
}

EwError
ew_stroke_log_begin (EwStrokeLog *log, const EwPen pen, const EwStrokeStyle style, EwRect *changed)
{
  EW_TRY (add_step (log, after (log, log->n_done)));
  log->style = style;
  log->pen = pen;
  EW_TRY (add_dab (log, pen, changed));
  log->drawing = true;
  return NULL;
}

static float
distance (const EwPen *a, const EwPen *b)
{
  return hypotf (a->x - b->x, a->y - b->y);
}

EwError
ew_stroke_log_move (EwStrokeLog *log, const EwPen pen, EwRect *changed)
{
  const EwPen from = log->pen;
  const float length = distance (&from, &pen);
  float gone = 0;

  log->pen = pen;
  while (length > 0 && gone + log->due <= length)
    {
      gone += log->due;

      const float t = gone / length;

      EW_TRY (add_dab (log,
                       (EwPen){ from.x + t * (pen.x - from.x), from.y + t * (pen.y - from.y),
                                from.radius + t * (pen.radius - from.radius),
                                from.flow + t * (pen.flow - from.flow) },
                       changed));
    }
  log->due -= length - gone;

  /* A pen touches down lightly, and may then be pressed harder without moving. */
  const EwDab *last = &log->dabs[after (log, log->n_done).end - 1];

  if (length < 1 && (pen.radius > 1.1f * last->radius || pen.flow > last->flow + 0.05f))
    return add_dab (log, pen, changed);
  return NULL;
}

double
ew_stroke_log_count_to (const EwStrokeLog *log, const EwPen pen)
{
  return distance (&log->pen, &pen) / fminf (spacing (&log->pen), spacing (&pen)) + 1;
}

EwError
ew_stroke_log_jump (EwStrokeLog *log, const EwPen pen, EwRect *changed)
{
  log->pen = pen;
  return add_dab (log, pen, changed);
}

EwError
ew_stroke_log_end (EwStrokeLog *log, EwRect *changed)
{
  const EwDab *last = &log->dabs[after (log, log->n_done).end - 1];

  log->drawing = false;
  return last->x == log->pen.x && last->y == log->pen.y ? NULL : add_dab (log, log->pen, changed);
}

EwError
ew_stroke_log_add (EwStrokeLog *log, const EwStrokes *strokes, EwRect *changed)
{
  const EwLogStep now = after (log, log->n_done);

  if (log->drawing || strokes->count <= 0)
    return NULL;
  EW_TRY (ew_dabs_reserve (&log->dabs, &log->capacity, now.end + strokes->count));
  EW_TRY (add_step (log, (EwLogStep){ now.first, now.end + strokes->count }));
  for (int i = 0; i < strokes->count; i++)
    log->dabs[now.end + i] = strokes->dabs[i];
  widen (log, now.end, now.end + strokes->count, changed);
  return NULL;
}

/* Earlier steps keep their dabs, so this one has a copy of all. */
EwError
ew_stroke_log_start_from (EwStrokeLog *log, const EwStrokes *strokes)
{
  ew_stroke_log_free (log);
  if (strokes)
    EW_TRY (ew_stroke_log_add (log, strokes, &(EwRect){ 0 }));
  log->start = after (log, log->n_done);
  log->n_steps = log->n_done = 0;
  return NULL;
}

EwError
ew_stroke_log_switch (EwStrokeLog *log, EwRect *changed)
{
  const EwLogStep now = after (log, log->n_done);
  const int count = now.end - now.first;

  if (log->drawing || count == 0)
    return NULL;
  EW_TRY (ew_dabs_reserve (&log->dabs, &log->capacity, now.end + count));
  EW_TRY (add_step (log, (EwLogStep){ now.end, now.end + count }));
  memcpy (log->dabs + now.end, log->dabs + now.first, count * sizeof (EwDab));
  for (int i = now.end + count - 1; i >= now.end; i--)
    {
      unsigned *flags = &log->dabs[i].flags;

      *flags = (*flags & ~(EW_DAB_GROWS | EW_DAB_STAYS))
               | (*flags & EW_DAB_STAYS ? EW_DAB_GROWS : EW_DAB_STAYS);
      widen (log, i, i + 1, changed);
      if (*flags & EW_DAB_STARTS)
        break;
    }
  return NULL;
}

EwError
ew_stroke_log_clear (EwStrokeLog *log, EwRect *changed)
{
  const EwLogStep now = after (log, log->n_done);

  if (log->drawing || now.first == now.end)
    return NULL;
  widen (log, now.first, now.end, changed);
  return add_step (log, (EwLogStep){ now.end, now.end });
}

bool
ew_stroke_log_can_step (const EwStrokeLog *log, const int direction)
{
  return !log->drawing && log->n_done + direction >= 0 && log->n_done + direction <= log->n_steps;
}

void
ew_stroke_log_step (EwStrokeLog *log, const int direction, EwRect *changed)
{
  if (!ew_stroke_log_can_step (log, direction))
    return;

  const int later = ew_max (log->n_done, log->n_done + direction);

  widen (log, after (log, later - 1).first, after (log, later).first, changed);
  widen (log, after (log, later - 1).end, after (log, later).end, changed);
  log->n_done += direction;
}

int
ew_stroke_log_count (const EwStrokeLog *log)
{
  const EwLogStep now = after (log, log->n_done);

  return now.end - now.first;
}

void
ew_stroke_log_last_point (const EwStrokeLog *log, float *x, float *y)
{
  const EwLogStep now = after (log, log->n_done);

  if (now.end == now.first)
    return;
  *x = log->dabs[now.end - 1].x;
  *y = log->dabs[now.end - 1].y;
}

EwStrokes *
ew_stroke_log_copy (const EwStrokeLog *log, size_t *size)
{
  const EwLogStep now = after (log, log->n_done);
  const int count = now.end - now.first;

  *size = sizeof (EwStrokes) + count * sizeof (EwDab);

  EwStrokes *strokes = malloc (*size);

  if (!strokes)
    return NULL;
  strokes->count = count;
  strokes->settled = log->drawing ? after (log, log->n_done - 1).end - now.first : count;
  if (count > 0)
    memcpy (strokes->dabs, log->dabs + now.first, count * sizeof (EwDab));
  return strokes;
}
