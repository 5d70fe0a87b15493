/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Every allocation of every tool is made to fail in turn. The linker sends the core's calls of the
 * allocators to the functions here. */
#include "core/tools.h"
#include "tests/core/properties/trial.h"

#include <stdlib.h>
#include <string.h>

#define AREA 1500
#define TRIALS 4

/* The allocations until the one that fails, and the blocks in use. The test has one thread. */
static long countdown, live;

static bool
is_refused (void)
{
  return --countdown == 0;
}

static void *
counted (void *block)
{
  live += block != NULL;
  return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming):
// the linker's names
void *__real_malloc (size_t size);
void *__real_calloc (size_t count, size_t size);
void *__real_realloc (void *block, size_t size);
void __real_free (void *block);
void *__real_ew_memory_alloc (size_t size);
void __real_ew_memory_free (void *block);
void *__real_ew_scratch_alloc (EwScratch *scratch, size_t count, size_t size);

void *
__wrap_malloc (const size_t size)
{
  return is_refused () ? NULL : counted (__real_malloc (size));
}

void *
__wrap_calloc (const size_t count, const size_t size)
{
  return is_refused () ? NULL : counted (__real_calloc (count, size));
}

void *
__wrap_realloc (void *block, const size_t size)
{
  if (!block)
    return __wrap_malloc (size);
  return is_refused () ? NULL : __real_realloc (block, size);
}

void
__wrap_free (void *block)
{
  live -= block != NULL;
  __real_free (block);
}

/* Large blocks are mapped, and do not pass through malloc(). */
void *
__wrap_ew_memory_alloc (const size_t size)
{
  return is_refused () ? NULL : counted (__real_ew_memory_alloc (size));
}

void
__wrap_ew_memory_free (void *block)
{
  live -= block != NULL;
  __real_ew_memory_free (block);
}

/* On a larger picture, any of these may be the one that needs a new chunk. */
void *
__wrap_ew_scratch_alloc (EwScratch *scratch, const size_t count, const size_t size)
{
  return is_refused () ? NULL : __real_ew_scratch_alloc (scratch, count, size);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)

/* Fails allocation `n`, then renders again with the same session, as a preview would. Returns
 * whether there were that many. */
static bool
survives (const Trial *trial, const long n, const TestImage *wanted, TestImage *result)
{
  const EwRect whole = { 0, 0, result->width, result->height };
  const EwHost host = { 0 };
  const long before = live;
  EwSession *session = trial_session (trial);

  countdown = n;

  const EwError error = trial_render (trial, session, whole, &host, result);
  const bool reached = countdown <= 0;

  countdown = 0;
  CHECK (!error || error == ew_error_memory, "allocation %ld gives \"%s\": %s", n, error,
         trial_describe (trial));
  if (error)
    test_must (trial_render (trial, session, whole, &host, result));
  CHECK (memcmp (wanted->rgba, result->rgba, ew_rect_area (whole) * sizeof (float[4])) == 0,
         "allocation %ld changes the result: %s", n, trial_describe (trial));
  ew_session_free (session);
  CHECK (live == before, "allocation %ld leaks %ld blocks: %s", n, live - before,
         trial_describe (trial));
  return reached;
}

/* Returns FALSE if the tool refuses the settings. */
static bool
fail_each_allocation (const Trial *trial)
{
  const EwRect whole = { 0, 0, trial->layer.width, trial->layer.height };
  TestImage wanted = test_image_copy (&trial->layer), result = test_image_copy (&trial->layer);
  EwSession *session = trial_session (trial);
  const EwError refusal = trial_render (trial, session, whole, &(EwHost){ 0 }, &wanted);
  long n = 1;

  ew_session_free (session);
  while (!refusal && survives (trial, n, &wanted, &result))
    n++;
  CHECK (refusal || n > 3, "only %ld allocations were seen: %s", n - 1, trial_describe (trial));
  test_image_free (&wanted);
  test_image_free (&result);
  return !refusal;
}

static void
any_allocation_may_fail (void)
{
  for (int index = 0; trial_tool (index); index++)
    for (int i = 0; i < dice_trials (TRIALS); i++)
      {
        Dice dice = { .seed = dice_first_seed () + i };
        Trial trial = trial_draw (&dice, trial_tool (index), AREA);

        if (i == 0)
          trial_make_ordinary (&trial, &dice);
        if (i == 1)
          trial_make_measurable (&trial, &dice);
        CHECK (fail_each_allocation (&trial) || i > 0, "%s refuses its defaults", trial.tool->name);
        trial_free (&trial);
      }
}

static void
a_session_that_cannot_be_made_is_null (void)
{
  TestImage image = test_image_new (8, 8, 0.5f);
  const EwSource source = test_source (&image);
  const long before = live;
  EwSession *session = NULL;

  for (long n = 1; !session; n++)
    {
      countdown = n;
      session = ew_session_new (ew_tool_find ("flash"), &source, &source, 1);
      CHECK (session ? countdown > 0 : live == before, "allocation %ld is lost or ignored", n);
    }
  countdown = 0;
  ew_session_free (session);
  test_image_free (&image);
}

int
main (void)
{
  RUN (any_allocation_may_fail);
  RUN (a_session_that_cannot_be_made_is_null);
  return test_finish ();
}
