/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/support/check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int cases, failed_cases, checks, failed_checks;
static const char *case_name = "";

bool
test_check (const bool holds, const char *file, const int line, const char *format, ...)
{
  checks++;
  if (holds)
    return true;

  va_list arguments;

  failed_checks++;
  printf ("# %s:%d: ", file, line);
  va_start (arguments, format);
  vprintf (format, arguments);
  va_end (arguments);
  printf ("\n");
  return false;
}

void
test_run (const char *name, void (*function) (void))
{
  const char *only = getenv ("EDGEWISE_CASE");

  if (only && strcmp (only, name) != 0)
    return;
  checks = failed_checks = 0;
  case_name = name;
  function ();

  const bool passed = checks > 0 && failed_checks == 0;

  failed_cases += !passed;
  printf ("%s %d - %s\n", passed ? "ok" : "not ok", ++cases, name);
  (void)fflush (stdout);
}

const char *
test_case_name (void)
{
  return case_name;
}

int
test_finish (void)
{
  printf ("1..%d\n", cases);
  return failed_cases > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

void
test_must (const EwError error)
{
  if (!error)
    return;
  printf ("Bail out! %s\n", error);
  exit (EXIT_FAILURE);
}

void *
test_need (void *pointer)
{
  if (pointer)
    return pointer;
  printf ("Bail out! Something that the test needs is NULL.\n");
  exit (EXIT_FAILURE);
}
