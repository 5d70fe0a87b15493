/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Running the core's tools and fields from a test. An error ends the program. */
#pragma once

#include "core/align/likeness.h"
#include "core/tools/session.h"
#include "tests/core/support/image.h"

/* A host with this many threads. The number holds for all hosts, until the next call. */
EwHost test_host (int threads);

/* The tool's defaults, changed by `settings` such as "radius=4 edges=lightness adaptive=0". */
void test_settings (const EwTool *tool, const char *settings, double values[EW_MAX_PARAMS]);

/* The whole result, on two threads. `aux` may be NULL. */
TestImage test_render (const EwTool *tool, const TestImage *image, const TestImage *aux,
                       const char *settings);

/* The same on one thread, in pieces of `width` x `height` pixels, the last one first. */
TestImage test_render_pieces (const EwTool *tool, const TestImage *image, const TestImage *aux,
                              const char *settings, int width, int height);

/* Gives a session of `tool` new settings, and renders `rect` into `result`. */
void test_show (EwSession *session, const EwTool *tool, const char *settings, EwRect rect,
                TestImage *result);

/* All of `field`, in planes for ew_planes_free(). Takes over the reference. */
EwPlanes test_fetch (EwField *field);

/* A field with a copy of `planes`, which start at 0, 0. */
EwField *test_field (const EwPlanes *planes);

EwLikeness test_likeness (const TestImage *image);
