/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Runs the core on sizes, settings and pixel values that are read from arbitrary bytes. Those
 * that start with "strokes:" go to the reader of stored strokes. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* What went wrong, valid until the next call; or NULL. Sanitizers find the rest. A trial that takes
 * more than `seconds` of processor time is cancelled. */
const char *fuzz_run (const uint8_t *bytes, size_t size, double seconds);
