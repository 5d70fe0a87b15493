/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How the core reports failure. */
#pragma once

/* Marks a string for the translation template; whoever shows the string translates it. */
#ifndef N_
#define N_(text) (text)
#endif

/* NULL for success, else a static, untranslated sentence for the user that names the cause. */
typedef const char *EwError;

/* Errors that callers tell apart, by address. */
extern const char ew_error_cancelled[];
extern const char ew_error_memory[];

/* What the core expects of itself. It is checked in builds with a sanitizer, where the tests and
 * the fuzzer run, and not in those that could take GIMP down with them. */
#ifdef EW_SANITIZED
#include <assert.h>
#define EW_ASSERT(condition) assert (condition)
#else
#define EW_ASSERT(condition) ((void)0)
#endif

/* Returns the error of `call` from the current function, if there is one. */
#define EW_TRY(call)                       \
  do                                       \
    {                                      \
      const EwError ew_try_error = (call); \
      if (ew_try_error)                    \
        return ew_try_error;               \
    }                                      \
  while (0)
