/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/window/window.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "core/engines/input.h"
#include "core/engines/window/kernels.h"

/* A window that reaches further is summed in batches of offsets this far apart, each reading its
 * own shifted copy of the tile, so that memory does not grow with the radius. */
#define BATCH_REACH 64
#define BATCH_SIDE (2 * BATCH_REACH + 1)

typedef struct
{
  EwField field;
  EwFilter filter;
  EwWindow window;
  const EwJob *job;
} WindowField;

EwError
ew_window_check (const EwFilter *filter)
{
  if (!isinf (filter->radius))
    return NULL;
  return N_ ("The Exact and Sampled engines cannot reach over the whole image. Choose another "
             "engine, or set a radius.");
}

double
ew_window_cost (const EwFilter *filter, const double taps, const int reach)
{
  const double per_tap = (0.05 + 0.018 * (filter->guides + filter->values))
                         * (filter->quality == EW_QUALITY_BEST ? 2 : 1);
  const double tile = 256, read = 3;

  return taps * per_tap + read * (pow (1 + 2 * reach / tile, 2) - 1);
}

static bool
is_precise (const WindowField *self)
{
  return self->filter.quality == EW_QUALITY_BEST;
}

static EwKernelTap
kernel_tap (const WindowField *self, const EwTap tap, const EwRect offsets, const ptrdiff_t stride)
{
  const int offset = (int)((tap.dy - offsets.y) * stride + (tap.dx - offsets.x));
  int32_t bits;

  memcpy (&bits, &tap.weight, sizeof bits);
  return (EwKernelTap){ offset, is_precise (self) ? log2f (tap.weight) : (float)bits };
}

static bool
holds (const EwRect offsets, const EwTap tap)
{
  return !ew_rect_is_empty (ew_rect_intersect (offsets, (EwRect){ tap.dx, tap.dy, 1, 1 }));
}

/* Tap `index` of `pattern`, or of all `offsets` if that is empty; with no weight if it is unused.
 */
static EwTap
nth_tap (const WindowField *self, const EwPattern *pattern, const EwRect offsets, const int index)
{
  if (pattern->count > 0)
    return holds (offsets, pattern->taps[index]) ? pattern->taps[index] : (EwTap){ 0 };

  const EwRect at = ew_rect_nth (offsets, index);
  const float squared = (float)at.x * (float)at.x + (float)at.y * (float)at.y;
  const float radius = self->filter.radius;

  if (squared > ew_window_end (&self->filter) * ew_window_end (&self->filter))
    return (EwTap){ 0 };
  return (EwTap){ at.x, at.y, expf (-0.5f * squared / (radius * radius)) };
}

static int
candidates (const EwPattern *pattern, const EwRect offsets)
{
  return pattern->count > 0 ? pattern->count : (int)ew_rect_area (offsets);
}

static EwError
list_taps (const WindowField *self, const EwPattern *pattern, const EwRect offsets,
           const ptrdiff_t stride, EwKernelTaps *list, EwScratch *scratch)
{
  EwKernelTap *taps = ew_scratch_alloc (scratch, candidates (pattern, offsets), sizeof *taps);

  if (!taps)
    return ew_error_memory;
  *list = (EwKernelTaps){ taps, 0 };
  for (int i = 0; i < candidates (pattern, offsets); i++)
    {
      const EwTap tap = nth_tap (self, pattern, offsets, i);

      if (tap.weight > 0)
        taps[list->count++] = kernel_tap (self, tap, offsets, stride);
    }
  return NULL;
}

/* The bounds of the taps among `offsets`. */
static EwRect
used_offsets (const WindowField *self, const EwRect offsets)
{
  const EwPattern *pattern = &self->window.pattern;
  int left = EW_REACH_ALL, top = EW_REACH_ALL, right = -EW_REACH_ALL, bottom = -EW_REACH_ALL;

  if (pattern->count == 0)
    return offsets;
  for (const EwTap *tap = pattern->taps; tap < pattern->taps + pattern->count; tap++)
    if (holds (offsets, *tap))
      {
        left = ew_min (left, tap->dx);
        right = ew_max (right, tap->dx);
        top = ew_min (top, tap->dy);
        bottom = ew_max (bottom, tap->dy);
      }
  return (EwRect){ left, top, right - left + 1, bottom - top + 1 };
}

/* What the pixels of `rect` read through `offsets`. */
static EwRect
covered (const EwRect rect, const EwRect offsets)
{
  return (EwRect){ rect.x + offsets.x, rect.y + offsets.y, rect.width + offsets.width - 1,
                   rect.height + offsets.height - 1 };
}

static EwError
read_input (const WindowField *self, const EwRect rect, EwEngineInput *in, EwScratch *scratch)
{
  return ew_engine_read (self->field.inputs[0], &self->filter, rect, in, scratch);
}

static EwWindowPass
new_pass (const WindowField *self, const EwEngineInput *around, const EwPlanes *center,
          const EwPlanes *out)
{
  return (EwWindowPass){ .filter = &self->filter,
                         .precise = is_precise (self),
                         .weighted = around->weighted,
                         .center = center,
                         .around = &around->planes,
                         .out = out };
}

static EwError
read_at_once (const WindowField *self, const EwPlanes *out, EwScratch *scratch)
{
  const EwRect offsets = ew_rect_grow ((EwRect){ 0, 0, 1, 1 }, self->window.reach);
  EwEngineInput in;

  EW_TRY (read_input (self, covered (out->rect, offsets), &in, scratch));

  const EwPlanes center = ew_planes_crop (&in.planes, out->rect);
  EwWindowPass pass = new_pass (self, &in, &center, out);

  EW_TRY (list_taps (self, &self->window.pattern, offsets, in.planes.stride, &pass.taps, scratch));
  if (self->window.sparse.count > 0)
    EW_TRY (
        list_taps (self, &self->window.sparse, offsets, in.planes.stride, &pass.sparse, scratch));
  pass.flat = self->window.flat;
  EW_SIMD_PICK (ew_window_kernels)->run (&pass);
  ew_engine_finish (&in, out);
  return NULL;
}

static EwError
add_batch (const WindowField *self, const EwRect offsets, const EwPlanes *center,
           const EwPlanes *out, EwScratch *scratch)
{
  const EwRect rect = covered (out->rect, offsets);
  EwEngineInput around;

  if (ew_rect_is_empty (offsets)
      || ew_rect_is_empty (ew_rect_intersect (rect, ew_field_extent (&self->field))))
    return NULL;
  EW_TRY (ew_job_poll (self->job));
  EW_TRY (read_input (self, rect, &around, scratch));

  EwWindowPass pass = new_pass (self, &around, center, out);

  pass.partial = true;
  EW_TRY (
      list_taps (self, &self->window.pattern, offsets, around.planes.stride, &pass.taps, scratch));
  EW_SIMD_PICK (ew_window_kernels)->run (&pass);
  return NULL;
}

static EwError
read_in_batches (const WindowField *self, const EwPlanes *out, EwScratch *scratch)
{
  /* Offsets beyond the field's own size meet nothing. */
  const int across = ew_min (self->window.reach, self->field.width - 1);
  const int down = ew_min (self->window.reach, self->field.height - 1);
  const EwRect all = { -across, -down, 2 * across + 1, 2 * down + 1 };
  EwEngineInput in;

  EW_TRY (read_input (self, out->rect, &in, scratch));
  ew_planes_fill (out, 0);
  for (int dy = all.y; dy <= down; dy += BATCH_SIDE)
    for (int dx = all.x; dx <= across; dx += BATCH_SIDE)
      {
        const EwRect batch = ew_rect_intersect ((EwRect){ dx, dy, BATCH_SIDE, BATCH_SIDE }, all);
        const EwScratch mark = *scratch;

        EW_TRY (add_batch (self, used_offsets (self, batch), &in.planes, out, scratch));
        ew_scratch_rewind (scratch, mark);
      }
  EW_SIMD_PICK (ew_window_kernels)->divide (&self->filter, &in.planes, out);
  ew_engine_finish (&in, out);
  return NULL;
}

static EwError
window_read (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const WindowField *self = (const WindowField *)field;

  if (self->window.reach <= BATCH_REACH)
    return read_at_once (self, out, scratch);
  return read_in_batches (self, out, scratch);
}

static EwError
window_prepare (EwField *field, const EwRect rect, EwJob *job)
{
  WindowField *self = (WindowField *)field;

  self->job = job;
  return ew_field_prepare_inputs (field, ew_rect_grow (rect, self->window.reach), job);
}

static void
free_patterns (const EwWindow *window)
{
  free (window->pattern.taps);
  free (window->sparse.taps);
}

static void
window_clear (EwField *field)
{
  free_patterns (&((WindowField *)field)->window);
}

EwField *
ew_window_field (EwField *input, const EwFilter *filter, const EwWindow *window)
{
  static const EwFieldClass klass = { window_prepare, window_read, window_clear };
  WindowField *self = ew_field_new (&klass, sizeof *self, &input, 1);

  if (!self)
    {
      free_patterns (window);
      return NULL;
    }
  self->field.channels = ew_filter_outputs (filter) + 1;
  self->filter = *filter;
  self->window = *window;
  return &self->field;
}

float
ew_window_end (const EwFilter *filter)
{
  static const float radii[]
      = { [EW_QUALITY_DRAFT] = 2.2f, [EW_QUALITY_NORMAL] = 2.9f, [EW_QUALITY_BEST] = 4.3f };

  /* Below a radius of 1 the pixels are few and far apart, and cutting one off costs more. */
  return fmaxf (radii[filter->quality] * filter->radius, 1.5f * filter->radius + 1);
}

int
ew_window_reach (const EwFilter *filter)
{
  return (int)ew_window_end (filter);
}
