/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/job.h"

#include <stdatomic.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

typedef struct
{
  EwJob *job;
  EwTaskFunc task;
  void *data;
  int count;
  atomic_int next;
  _Atomic (EwError) error;
} Batch;

typedef struct
{
  EwRect rect, cells;
  int size;
  EwTileTask task;
  void *data;
} Tiling;

void
ew_job_clear (EwJob *job)
{
  for (int i = 0; i < EW_MAX_THREADS; i++)
    ew_scratch_clear (&job->scratch[i]);
}

void
ew_job_next_round (EwJob *job)
{
  job->round.number = ++job->rounds;
}

void
ew_job_nest_round (EwJob *job, EwRound *outer)
{
  *outer = job->round;
  job->round = (EwRound){ ++job->rounds, outer };
}

bool
ew_job_is_in_round (const EwJob *job, const unsigned number)
{
  for (const EwRound *round = &job->round; round; round = round->outer)
    if (round->number == number)
      return true;
  return false;
}

EwError
ew_job_poll (const EwJob *job)
{
  return job->host.cancelled && job->host.cancelled (job->host.data) ? ew_error_cancelled : NULL;
}

static void
take_tasks (Batch *batch, EwScratch *scratch)
{
  while (!atomic_load (&batch->error))
    {
      const int index = atomic_fetch_add (&batch->next, 1);

      if (index >= batch->count)
        return;

      const EwScratch mark = *scratch;
      EwError error = ew_job_poll (batch->job);

      if (!error)
        error = batch->task (index, scratch, batch->data);
      ew_scratch_rewind (scratch, mark);
      if (error)
        atomic_store (&batch->error, error);
    }
}

static void
work (const int thread, const int threads, void *data)
{
  Batch *batch = data;

  (void)threads;
#ifdef __x86_64__
  /* The tails of Gaussians are full of denormals, which many x86 cores handle a hundred times
   * slower. The thread is borrowed, so its mode is put back. */
  const unsigned flush_and_treat_as_zero = 0x8040;
  const unsigned mode = _mm_getcsr ();

  _mm_setcsr (mode | flush_and_treat_as_zero);
#endif
  take_tasks (batch, &batch->job->scratch[thread]);
#ifdef __x86_64__
  _mm_setcsr (mode);
#endif
}

EwError
ew_job_run (EwJob *job, const int count, const EwTaskFunc task, void *data)
{
  Batch batch = { .job = job, .task = task, .data = data, .count = count };

  if (count > 1 && job->host.distribute)
    job->host.distribute (ew_min (count, EW_MAX_THREADS), work, &batch);
  else
    work (0, 1, &batch);
  return atomic_load (&batch.error);
}

static EwError
run_tile (const int index, EwScratch *scratch, void *data)
{
  const Tiling *tiling = data;
  const EwRect tile = ew_rect_from_cells (ew_rect_nth (tiling->cells, index), tiling->size);

  return tiling->task (ew_rect_intersect (tile, tiling->rect), scratch, tiling->data);
}

EwError
ew_job_run_tiles (EwJob *job, const EwRect rect, const int size, const EwTileTask task, void *data)
{
  if (ew_rect_is_empty (rect))
    return NULL;

  Tiling tiling = { rect, ew_rect_to_cells (rect, size), size, task, data };

  return ew_job_run (job, (int)ew_rect_area (tiling.cells), run_tile, &tiling);
}
