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

/* Returns the error of `call` from the current function, if there is one. */
#define EW_TRY(call)                       \
  do                                       \
    {                                      \
      const EwError ew_try_error = (call); \
      if (ew_try_error)                    \
        return ew_try_error;               \
    }                                      \
  while (0)
