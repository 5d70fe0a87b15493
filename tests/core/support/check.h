/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Test cases that report in TAP: give meson's test() `protocol: 'tap'`.
 *
 *   static void flat_stays_flat (void) { CHECK (spread < 1e-4, "varies by %g", spread); }
 *   int main (void) { RUN (flat_stays_flat); return test_finish (); }
 */
#pragma once

#include <stdbool.h>

#include "core/base/error.h"

/* Fails the current case unless `condition` holds, and goes on. The rest is as for printf(). */
#define CHECK(condition, ...) test_check ((condition), __FILE__, __LINE__, __VA_ARGS__)

/* A case that makes no CHECK fails. With EDGEWISE_CASE set, only the case of that name runs. */
#define RUN(function) test_run (#function, function)

/* To MinGW's GCC, `printf` means Microsoft's old one, which has no %zu. */
#if defined __MINGW32__ && !defined __clang__
#define TEST_FORMAT gnu_printf
#else
#define TEST_FORMAT printf
#endif

bool test_check (bool holds, const char *file, int line, const char *format, ...)
    __attribute__ ((format (TEST_FORMAT, 4, 5)));
void test_run (const char *name, void (*function) (void));

/* Of the case that is running. */
const char *test_case_name (void);

/* The program's exit status. */
int test_finish (void);

/* For what a test cannot go on without: these end the program on an error, or on NULL. */
void test_must (EwError error);
void *test_need (void *pointer) __attribute__ ((returns_nonnull));
